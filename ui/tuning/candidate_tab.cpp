#include "ui/tuning/candidate_tab.h"

#include "ui/model/workspace.h"
#include "ui/policies/change_view.h"
#include "ui/tuning/report_view.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>

namespace headgate {

CandidateTab::CandidateTab(Workspace &workspace)
    : m_workspace(workspace), m_shadow(button("shadowDraft", tr("Shadow the Draft"),
                                              [this] {
                                                  m_workspace.control().tuning().setCandidate(
                                                      m_workspace.draft().reading()->document,
                                                      reporting(tr("The draft is not shadowed: %1")));
                                              })),
      m_promote(button("promoteCandidate", tr("Promote…"), [this] { promote(); })),
      m_drop(button("dropCandidate", tr("Drop"),
                    [this] {
                        m_workspace.control().tuning().setCandidate(
                            {}, reporting(tr("The candidate was not dropped: %1")));
                    })),
      m_state(paragraph("candidateState")), m_caveats(paragraph("candidateCaveats")),
      m_report(new ReportView("candidate")),
      m_poller(new Poller<Candidate>(
          this, [&workspace](auto done) { workspace.control().tuning().readCandidate(std::move(done)); },
          [this](const Candidate &candidate) { showCandidate(candidate); }))
{
    auto *bar = new QHBoxLayout;
    for (QPushButton *each : {m_shadow, m_promote, m_drop})
        bar->addWidget(each);
    bar->addWidget(m_state, 1);
    auto *layout = new QVBoxLayout(this);
    layout->addLayout(bar);
    layout->addWidget(m_report, 1);
    layout->addWidget(m_caveats);
    m_report->layout()->setContentsMargins({});

    connect(&workspace.draft(), &PolicyDraft::changed, this, &CandidateTab::follow);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &CandidateTab::follow);
    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, [this] {
        if (m_workspace.gateway().status().state == GatewayStatus::State::Stopped)
            showCandidate({});
        follow();
    });
    showCandidate({});
}

void CandidateTab::showCandidate(const Candidate &candidate)
{
    m_candidate = candidate.policy;
    if (m_candidate.kind == Node::Kind::Null)
        m_report->clear(tr("There is no candidate. One judges live traffic, and refuses nothing."));
    else
        m_report->setReport(candidate.report,
                            tr("The candidate, on paper, since %1.")
                                .arg(locale().toString(dateTimeOf(candidate.since), QLocale::ShortFormat)));
    QStringList caveats;
    for (const std::string &caveat : candidate.report.caveats)
        caveats += shown(caveat);
    m_caveats->setText(caveats.join(' '));
    m_caveats->setVisible(!caveats.isEmpty());
    follow();
}

void CandidateTab::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    const bool isServing = m_workspace.gateway().status().state == GatewayStatus::State::Serving;
    const bool isValid = draft.reading() && !draft.brokenText();
    const bool hasCandidate = m_candidate.kind != Node::Kind::Null;
    m_shadow->setEnabled(isServing && isValid && m_workspace.policy().hasUnappliedEdits());
    m_promote->setEnabled(isServing && hasCandidate);
    m_drop->setEnabled(isServing && hasCandidate);
    if (!isServing)
        m_state->setText(tr("The gateway is not serving."));
    else if (!isValid)
        m_state->setText(tr("The draft has a mistake."));
    else if (hasCandidate && draft.reading()->document != m_candidate)
        m_state->setText(tr("The candidate differs from the draft."));
    else
        m_state->setText(m_workspace.policy().hasUnappliedEdits() ? ""
                                                                  : tr("The draft is the running policy."));
}

void CandidateTab::promote()
{
    reviewChanges(this, m_workspace.policy().applied(), m_candidate, tr("Promote"),
                  tr("The candidate becomes the running policy at once. No connection is dropped."), [this] {
                      m_workspace.control().tuning().promoteCandidate(
                          Author::ofThisUser(), reporting(tr("The candidate was not promoted: %1")));
                  });
}

Done CandidateTab::reporting(const QString &failure)
{
    return [self = QPointer(this), failure](const Status &done) {
        if (!self)
            return;
        if (!done)
            self->m_workspace.notices().fail(failure.arg(shown(done.error().message)));
        self->m_poller->refresh();
    };
}

} // namespace headgate
