#include "ui/tuning/tuning_page.h"

#include "ui/impact/change_table.h"
#include "ui/model/workspace.h"
#include "ui/tuning/limit_table.h"
#include "ui/tuning/log_options_dialog.h"
#include "ui/tuning/request_tab.h"
#include "ui/tuning/traffic_bar.h"
#include "ui/tuning/trial_tab.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/controls.h"

#include <QPlainTextEdit>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace headgate {

TuningPage::TuningPage(Workspace &workspace)
    : m_workspace(workspace),
      m_tabs(segments("tuningTabs", tr("Ways to try a change"),
                      {tr("Limits"), tr("Replay"), tr("Live trial"), tr("Try a request")})),
      m_trial(new TrialTab(workspace)), m_notes(new QPlainTextEdit),
      m_warnings(new Banner(Tone::Warning, button("mendLogReading", tr("How to read logs…"),
                                                  [this] { askHowToReadLogs(m_workspace.traffic(), this); })))
{
    m_notes->setObjectName("trafficNotes");
    m_notes->setAccessibleName(tr("Unreadable lines, and what a replay cannot know"));
    m_notes->setReadOnly(true);
    m_notes->setTabChangesFocus(true);
    m_notes->setFrameShape(QFrame::NoFrame);
    m_notes->setFixedHeight(5 * fontMetrics().height());
    m_notes->hide();
    QToolButton *fold = foldButton("showTrafficNotes", m_notes->accessibleName());
    auto *replay = new Card;
    replay->body().addWidget(new ChangeTable("replay", workspace, workspace.impact()), 1);
    replay->addRow({fold, nullptr});
    replay->body().addWidget(m_notes);
    auto *request = new Card;
    request->body().addWidget(new RequestTab(workspace));
    auto *stack = new QStackedWidget;
    for (QWidget *tab : QWidgetList{new LimitTable(workspace), replay, m_trial, request})
        stack->addWidget(tab);
    auto *traffic = new TrafficBar(workspace);
    QHBoxLayout *top = rowOf({m_tabs, nullptr, traffic});
    QVBoxLayout *column = columnIn(this);
    column->addLayout(top);
    m_warnings->setObjectName("trafficWarnings");
    column->addWidget(m_warnings);
    column->addWidget(stack, 1);

    connect(fold, &QToolButton::toggled, m_notes, &QWidget::setVisible);
    connect(m_tabs, &QTabBar::currentChanged, this, [this, stack, traffic](int tab) {
        stack->setCurrentIndex(tab);
        traffic->setVisible(tab <= Replay);
        showNotes();
    });
    connect(&workspace.impact(), &ImpactAnalysis::changed, this, &TuningPage::showNotes);
}

void TuningPage::startTrial()
{
    m_tabs->setCurrentIndex(Trial);
    m_trial->start();
}

void TuningPage::showNotes()
{
    QStringList notes;
    QStringList warnings;
    const ImpactFindings &findings = m_workspace.impact().findings();
    if (findings.state == ImpactFindings::State::Failed && findings.error.message.starts_with(noReadableLine))
        warnings += tr("The layout of this log is not known.");
    if (const Comparison *comparison = m_workspace.impact().comparison()) {
        const TrafficNotes &found = comparison->proposed.workload->notes;
        for (const std::string &warning : found.warnings)
            warnings += shown(warning);
        for (const auto *lines : {&found.skippedLines, &found.caveats})
            std::ranges::transform(*lines, std::back_inserter(notes),
                                   [](const std::string &line) { return shown(line); });
    }
    m_warnings->showMessage(m_tabs->currentIndex() <= Replay ? warnings.join('\n') : QString());
    if (const QString text = notes.join('\n'); text != m_notes->toPlainText())
        m_notes->setPlainText(text);
}

} // namespace headgate
