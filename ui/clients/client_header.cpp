#include "ui/clients/client_header.h"

#include "core/manage/control/ban_control.h"
#include "ui/clients/client_commands.h"
#include "ui/events/event_text.h"
#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/menus.h"
#include "ui/widgets/sentence.h"

#include <QMenu>

namespace headgate {
namespace {

/// The start of the last step in which the charted limit refused, or would have.
std::optional<WallTime> lastRefusalIn(const ClientReport &report)
{
    const auto last = std::find_if(report.demand.rbegin(), report.demand.rend(), [](const Demand &step) {
        return step.refusedCost + step.wouldRefuseCost > 0;
    });
    if (last == report.demand.rend())
        return std::nullopt;
    return report.frame.timeOf(report.demand.rend() - last - 1);
}

} // namespace

ClientHeader::ClientHeader(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_name(Label::heading({}, Theme::Size::Large)),
      m_state(new Label("clientState", Label::Look::Chip)),
      m_sentence(new Sentence("clientSentence", workspace.navigator())),
      m_tier(button("changeTier", {}, [this, &commands] { commands.changeTier(m_client, m_tierName); })),
      m_liftBan(button(
          "liftClientBan", tr("Lift ban"),
          [this, &commands] {
              for (const ClientLimit &ban : std::vector(m_bans))
                  commands.liftBan({ban.policy, ban.key});
          },
          ButtonLook::Primary)),
      m_giveMore(button(
          "giveMore", tr("Give more…"), [this, &commands] { commands.giveMore(m_client, m_policy); },
          ButtonLook::Primary)),
      m_block(button(
          "block", tr("Block…"),
          [this, &commands] {
              m_isBlocked ? commands.lift(m_client, KeyAction::Kind::Block) : commands.block(m_client);
          },
          ButtonLook::Danger))
{
    m_name->setObjectName("clientName");
    m_sentence->setAlignment(Qt::AlignTop);
    m_sentence->setMinimumHeight(2 * fontMetrics().lineSpacing());
    QPushButton *more = button("moreCommands", {}, [] {});
    more->setIcon(iconNamed("more"));
    more->setFixedWidth(m_block->sizeHint().height());
    more->setAccessibleName(tr("More commands"));
    more->setToolTip(more->accessibleName());
    dropMenuFrom(*more, [this, &commands](QMenu &menu) { commands.fillMenu(menu, m_client, false); });
    QPushButton *reset =
        button("reset", tr("Reset…"), [this, &commands] { commands.reset(m_client, m_policy); });
    guardAgainstWriting(workspace.gateway(), {m_tier, m_liftBan, m_giveMore, reset, m_block});
    addRow({m_name, m_state, nullptr, m_tier, m_liftBan, m_giveMore, reset, m_block, more});
    body().addWidget(m_sentence);
    m_liftBan->hide();
}

void ClientHeader::setReport(const ClientId &client, const ClientReport &report, const std::string &policy)
{
    m_client = client;
    m_policy = policy;
    m_tierName = report.summary.tier;
    m_isBlocked = report.isBlocked;
    m_bans = report.limits;
    std::erase_if(m_bans, [](const ClientLimit &limit) { return !limit.bannedUntil || limit.isShadow; });
    m_liftBan->setVisible(!m_bans.empty());
    m_giveMore->setVisible(m_bans.empty()); // A higher limit ends no ban.
    m_name->setText(TableCell::link(client, report.summary.label, report.summary.isPinned).text);
    m_tier->setText(m_tierName.empty()
                        ? tr("Tier…")
                        : tr("Tier: %1").arg(Format::literal(Format::foreign(m_tierName, 16))));
    m_tier->setVisible(client.kind == ClientKind::Tenant && !m_workspace.actions().file().tiers.empty());
    m_block->setText(m_isBlocked ? tr("Unblock") : tr("Block…"));
    QStringList sentences;
    for (const ClientLimit &ban : m_bans)
        sentences += tr("%1 has banned it until %2.")
                         .arg(Sentence::strong(ban.policy),
                              Format::time(ban.bannedUntil.value_or(WallTime()), m_workspace.health().now()));
    m_sentence->setText((sentences << sentence(report)).join(' '));
    showState(report);
}

void ClientHeader::showState(const ClientReport &report)
{
    const ClientSummary &summary = report.summary;
    const std::optional<WallTime> last = lastRefusalIn(report);
    const ClientLimit *tightest = tightestOf(report.limits);
    // As after a move to a higher tier.
    const bool hasRoomAgain =
        tightest && tightest->counts.refused > 0 && tightest->used && tightest->percent() < 50;
    const bool isLimitedNow = summary.usage >= criticalPercent ||
                              (last && m_workspace.health().now() - *last < 1min && !hasRoomAgain);
    if (report.isBlocked)
        m_state->say(tr("Blocked"), Tone::Refused);
    else if (!m_bans.empty())
        m_state->say(tr("Banned"), Tone::Refused);
    else if (report.isExempt)
        m_state->say(tr("Exempt"), Tone::Accent);
    else if (summary.counts.refused > 0)
        m_state->say(isLimitedNow ? tr("Being limited") : tr("Was limited"), Tone::Refused);
    else if (summary.counts.wouldRefuse > 0)
        m_state->say(tr("Would be limited"), Tone::Warning);
    else if (summary.usage >= warningPercent)
        m_state->say(summary.usage >= 100 ? tr("At a limit") : tr("Near a limit"), Tone::Warning);
    else if (summary.counts.sent() > 0)
        m_state->say(tr("Within its limits"), Tone::Good);
    else
        m_state->say(tr("Idle"), Tone::Muted);
}

QString ClientHeader::sentence(const ClientReport &report) const
{
    const ClientSummary &summary = report.summary;
    const ClientLimit *tightest = tightestOf(report.limits);
    if (summary.counts.sent() == 0)
        return summary.lastSeen ? tr("It sent nothing in this range. It was last seen at %1.")
                                      .arg(Format::time(*summary.lastSeen, m_workspace.health().now()))
                                : tr("It has sent nothing that history knows of.");
    if (summary.counts.refused + summary.counts.wouldRefuse > 0)
        return refusals(report);
    const QString served =
        tr("It sent %1 in this range, and nothing was refused.").arg(counted(summary.counts.sent()));
    if (!tightest || !tightest->limit || !tightest->used)
        return served;
    return served + ' ' +
           tr("Its fullest limit is %1, at %2 now.")
               .arg(Sentence::strong(tightest->policy), Format::percent(tightest->percent()));
}

QString ClientHeader::refusals(const ClientReport &report) const
{
    const ClientCounts &counts = report.summary.counts;
    const bool wereRefused = counts.refused > 0;
    const auto countOf = [wereRefused](const ClientCounts &each) {
        return wereRefused ? each.refused : each.wouldRefuse;
    };
    QStringList parts{
        (wereRefused ? tr("The gateway refused %2 of the %1 that it sent in this range.")
                     : tr("The gateway would have refused %2 of the %1 that it sent in this range."))
            .arg(counted(counts.sent()), Sentence::strong(counted(countOf(counts)).toStdString()))};
    const ClientLimit *tightest = tightestOf(report.limits);
    if (!tightest || countOf(tightest->counts) == 0)
        return parts[0] + ' ' + tr("No limit of its own did that; its events say what did.");

    const QString policy = Sentence::strong(tightest->policy);
    const QString share = counted(countOf(tightest->counts));
    parts += tightest->limit
                 ? tr("The limit %2 accounts for %1. It is now %3, set by %4.")
                       .arg(share, policy, Format::perWindow(counted(*tightest->limit), tightest->window),
                            EventText::source(tightest->source, report.summary.tier).toHtmlEscaped())
                 : tr("The limit %2 accounts for %1.").arg(share, policy);
    if (const std::optional<WallTime> last = lastRefusalIn(report); last && tightest->policy == m_policy)
        parts += tr("The last was at about %1.").arg(Format::time(*last, m_workspace.health().now()));
    return parts.join(' ');
}

} // namespace headgate
