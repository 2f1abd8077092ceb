#include "ui/tuning/trial_tab.h"

#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/policies/review_dialog.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"

namespace headgate {
namespace {

/// A report names a tenant, or else an address.
TableCell clientCell(const std::string &name)
{
    return TableCell::link({AddressRange::parse(name) ? ClientKind::Address : ClientKind::Tenant, name});
}

} // namespace

TrialTab::TrialTab(Workspace &workspace)
    : m_workspace(workspace), m_start(button("startTrial", tr("Try the draft"), [this] { start(); })),
      m_apply(button("applyTrial", tr("Apply what is on trial…"), [this] { apply(); })),
      m_end(button("endTrial", tr("End the trial"),
                   [this] {
                       m_workspace.control().tuning().setCandidate(
                           {}, reporting(tr("The trial was not ended: %1")));
                   })),
      m_state(paragraph("trialState")), m_headline(paragraph("trialHeadline")),
      m_table(new CellTable("trialChanges", tr("Who is refused more or less"),
                            {{tr("Client"), 3},
                             {tr("Policy"), 2},
                             TableColumn::number(tr("Passed, and would be refused")),
                             TableColumn::number(tr("Refused, and would pass"))},
                            workspace.navigator())),
      m_poller(new Poller<Candidate>(
          this, [&workspace](auto done) { workspace.control().tuning().readCandidate(std::move(done)); },
          [this](const Candidate &trial) { showTrial(trial); }))
{
    guardAgainstWriting(workspace.gateway(), {m_start, m_apply, m_end});
    m_state->setForegroundRole(QPalette::PlaceholderText);
    QHBoxLayout *bar = rowOf({m_state, m_end, m_apply, m_start});
    bar->setStretch(0, 1);
    body().addLayout(bar);
    body().addWidget(m_headline);
    body().addWidget(m_table, 1);

    connect(&workspace.draft(), &PolicyDraft::changed, this, &TrialTab::follow);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &TrialTab::follow);
    // A trial of what has come into force has nothing more to show.
    connect(&workspace.policy(), &PolicyDocument::changed, this, [this] {
        if (m_tried.kind != Node::Kind::Null && m_tried == m_workspace.policy().applied())
            m_end->click();
    });
    connect(&workspace.draft(), &PolicyDraft::discarded, m_end, &QPushButton::click);
    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, [this] {
        if (m_workspace.gateway().status().state == GatewayStatus::State::Stopped)
            showTrial({});
        follow();
    });
    showTrial({});
}

void TrialTab::start()
{
    if (m_start->isEnabled())
        m_workspace.control().tuning().setCandidate(m_workspace.draft().reading()->document,
                                                    reporting(tr("The trial did not start: %1")));
}

void TrialTab::showTrial(const Candidate &trial)
{
    m_tried = trial.policy;
    const bool isOn = m_tried.kind != Node::Kind::Null;
    const ReplayReport::Difference difference = trial.report.difference.value_or(ReplayReport::Difference());
    std::vector<TableRow> rows;
    rows.reserve(difference.losers.size());
    std::uint64_t watched = 0;
    for (const ReplayReport::Row &row : difference.losers)
        rows.push_back({row.policy + '\n' + row.name,
                        {clientCell(row.name),
                         {Format::foreign(row.policy), Tone::Muted},
                         TableCell::refusals(row.count),
                         {}}});
    for (const ReplayReport::Row &row : trial.report.shadowHits) {
        watched += row.count;
        rows.push_back({"\n" + row.policy + '\n' + row.name,
                        {{Format::foreign(row.name)},
                         {Format::foreign(row.policy), Tone::Muted},
                         TableCell::refusals(0, row.count),
                         {}}});
    }
    for (const ReplayReport::Row &row : difference.winners)
        rows.push_back(
            {'\n' + row.name, {clientCell(row.name), {}, {}, {counted(row.count), Tone::Good, true}}});
    m_table->setEmptyText(isOn ? tr("So far, every client fares as it does now.")
                               : tr("There is no trial. One judges live traffic by the draft, with counters "
                                    "of its own, and refuses nothing."));
    m_table->setRows(std::move(rows));
    QString headline =
        tr("Of %1 requests and messages since %2, the trial would have refused %3 that passed, and passed %4 "
           "that were refused.")
            .arg(counted(trial.report.requests), Format::time(trial.since, m_workspace.health().now()),
                 counted(difference.newlyRejected), counted(difference.newlyAllowed));
    if (difference.newlyAllowed > 0)
        headline += ' ' + tr("Its counters began empty, so at first it passes more.");
    if (watched > 0)
        headline +=
            ' ' + tr("Its policies that only watch would have refused %1 or more.").arg(counted(watched));
    m_headline->setText(headline);
    m_headline->setVisible(isOn);
    follow();
}

void TrialTab::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    const bool isServing = m_workspace.gateway().status().state == GatewayStatus::State::Serving;
    const bool isValid = draft.reading() && !draft.mistake();
    const bool isOn = m_tried.kind != Node::Kind::Null;
    const bool isOnTrial = isValid && draft.reading()->document == m_tried;
    m_start->setEnabled(isServing && isValid && !isOnTrial && m_workspace.policy().hasUnappliedEdits());
    m_apply->setEnabled(isServing && isOn);
    m_end->setEnabled(isServing && isOn);
    m_state->setText(!isServing  ? tr("The gateway is not serving.")
                     : !isValid  ? tr("The draft has a mistake.")
                     : isOnTrial ? tr("The draft is on trial.")
                     : isOn      ? tr("What is on trial differs from the draft.")
                     : m_workspace.policy().hasUnappliedEdits() ? QString()
                                                                : tr("The draft has no changes to try."));
}

void TrialTab::apply()
{
    ReviewDialog::of(this, m_workspace, m_tried, tr("Apply"), {},
                     [this, tried = m_tried] { m_workspace.policy().applyEdit(tried); });
}

Done TrialTab::reporting(const QString &failure)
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
