#include "ui/tuning/tuning_page.h"

#include "ui/model/workspace.h"
#include "ui/tuning/candidate_tab.h"
#include "ui/tuning/limit_tab.h"
#include "ui/tuning/report_view.h"
#include "ui/tuning/traffic_bar.h"
#include "ui/tuning/trial_tab.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QPlainTextEdit>
#include <QTabWidget>

namespace headgate {

TuningPage::TuningPage(Workspace &workspace)
    : m_analysis(new TrafficAnalysis(workspace, this)), m_tabs(new QTabWidget),
      m_limits(new LimitTab(workspace)), m_report(new ReportView("replay")), m_notes(new QPlainTextEdit)
{
    m_tabs->setObjectName("tuningTabs");
    m_tabs->setAccessibleName(tr("Ways to try a change"));
    m_tabs->addTab(m_limits, tr("Limits"));
    m_tabs->addTab(m_report, tr("Replay"));
    m_tabs->addTab(new TrialTab(workspace), tr("Try a Request"));
    m_tabs->addTab(new CandidateTab(workspace), tr("Shadow"));
    m_report->clear(tr("With traffic, this shows what the draft would do beside the running policy."));
    m_notes->setObjectName("trafficNotes");
    m_notes->setAccessibleName(tr("Unreadable lines, and what a replay cannot know"));
    m_notes->setReadOnly(true);
    m_notes->setTabChangesFocus(true);
    m_notes->setFixedHeight(5 * fontMetrics().height());
    m_notes->hide();

    QVBoxLayout *layout = columnIn(this, Space::small);
    layout->addWidget(new TrafficBar(workspace, *m_analysis));
    layout->addWidget(m_tabs, 1);
    layout->addWidget(m_notes);

    // Applying changes the policy and the draft in turn, and needs only one replay.
    auto *outdated = new QTimer(this);
    outdated->setSingleShot(true);
    outdated->callOnTimeout(this, [this] {
        if (isVisible())
            m_analysis->refresh();
    });
    connect(&workspace.policy(), &PolicyDocument::changed, outdated, qOverload<>(&QTimer::start));
    connect(&workspace.draft(), &PolicyDraft::changed, outdated, qOverload<>(&QTimer::start));
    connect(m_analysis, &TrafficAnalysis::finished, this, &TuningPage::showAnalysis);
    connect(m_tabs, &QTabWidget::currentChanged, m_notes, [this] {
        const QWidget *tab = m_tabs->currentWidget();
        m_notes->setVisible(m_analysis->limits() && (tab == m_limits || tab == m_report));
    });
}

void TuningPage::showEvent(QShowEvent * /*event*/)
{
    m_analysis->refresh();
}

void TuningPage::showAnalysis()
{
    const ReplayReport &report = m_analysis->report();
    m_limits->setLimits(m_analysis->limits());
    m_report->setReport(report, m_analysis->isOfDraft()
                                    ? tr("The draft, replayed.")
                                    : tr("The draft has a mistake, so this is the running policy."));
    QStringList notes;
    for (const auto *lines : {&report.skippedLines, &report.caveats, &m_analysis->limits()->study.caveats}) {
        for (const std::string &line : *lines)
            notes += shown(line);
    }
    notes.removeDuplicates();
    m_notes->setPlainText(notes.join('\n'));
    m_notes->setVisible(m_tabs->currentWidget() == m_limits || m_tabs->currentWidget() == m_report);
}

} // namespace headgate
