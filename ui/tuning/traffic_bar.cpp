#include "ui/tuning/traffic_bar.h"

#include "ui/impact/impact_text.h"
#include "ui/model/workspace.h"
#include "ui/theme/icons.h"
#include "ui/tuning/log_options_dialog.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/menus.h"

#include <QFileDialog>
#include <QMenu>

namespace headgate {

TrafficBar::TrafficBar(Workspace &workspace)
    : m_workspace(workspace), m_summary(Label::note({}, "trafficSummary")),
      m_closeFile(button("closeTraffic", tr("Back to recent traffic"),
                         [&workspace] { workspace.traffic().closeFile(); }))
{
    QPushButton *open = button("openTraffic", tr("Open a log…"), [this] {
        if (const QStringList paths =
                QFileDialog::getOpenFileNames(this, tr("Open Access Logs or a Recording"));
            !paths.isEmpty())
            m_workspace.traffic().openFiles(paths);
    });
    QPushButton *more = button("trafficCommands", {}, [] {});
    more->setIcon(iconNamed("more", Tone::Muted));
    more->setAccessibleName(tr("More commands"));
    dropMenuFrom(*more, [this](QMenu &menu) { offerCommands(menu); });
    setLayout(rowOf({nullptr, m_summary, m_closeFile, open, more}));

    connect(&workspace.impact(), &ImpactAnalysis::changed, this, &TrafficBar::follow);
    connect(&workspace.traffic(), &TrafficSource::changed, this, &TrafficBar::follow);
    connect(&workspace.impact(), &ImpactAnalysis::progressed, this, [this](int percent) {
        m_summary->setText(tr("Reading the file: %1").arg(Format::percent(percent)));
    });
    follow();
}

void TrafficBar::follow()
{
    const std::shared_ptr<const Traffic> &traffic = m_workspace.traffic().current();
    m_closeFile->setVisible(traffic && !traffic->paths.empty());
    const Comparison *comparison = m_workspace.impact().comparison();
    if (!comparison)
        return m_summary->clear();
    const Workload &workload = *comparison->proposed.workload;
    QStringList parts{tr("%1 requests and messages in %2")
                          .arg(counted(workload.events), ImpactText::basis(m_workspace.impact().findings()))};
    if (workload.notes.skipped > 0)
        parts += tr("unreadable lines: %1").arg(counted(workload.notes.skipped));
    if (m_workspace.fleet().members().size() > 1 && m_closeFile->isHidden())
        parts += tr("of this node only");
    m_summary->setText(parts.join(" · "));
}

void TrafficBar::offerCommands(QMenu &menu)
{
    TrafficSource *source = &m_workspace.traffic();
    const bool isRecent = source->current() && source->current()->paths.empty();
    const bool isKept = isRecent && source->current()->isKept;
    menu.addAction(tr("How to Read Logs…"), this, [this, source] { askHowToReadLogs(*source, this); })
        ->setObjectName("logOptions");
    QAction *save = menu.addAction(tr("Save Recent Traffic as a Recording…"), this, [this, source] {
        if (const QString path =
                QFileDialog::getSaveFileName(this, tr("Save Recent Traffic"), "traffic.recording");
            !path.isEmpty())
            source->saveRecent(path);
    });
    save->setObjectName("saveTraffic");
    save->setEnabled(isKept && !source->current()->chunks.empty());
    QAction *keep = menu.addAction(isKept ? tr("Forget Recent Traffic, and Keep None Until the Next Start")
                                          : tr("Keep Recent Traffic"),
                                   source, [source, isKept] { source->keepRecent(!isKept); });
    keep->setObjectName("keepTraffic");
    keep->setEnabled(isRecent);
    menu.addAction(tr("Recording Settings…"), this,
                   [this] { Q_EMIT m_workspace.navigator().settingsRequested("recording"); })
        ->setEnabled(!m_workspace.gateway().link());
}

} // namespace headgate
