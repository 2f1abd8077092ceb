#include "ui/overview/attention_card.h"

#include "ui/model/workspace.h"
#include "ui/overview/alert_row.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {
namespace {

constexpr std::size_t usualRows = 2;
constexpr std::size_t maxRows = 6;

} // namespace

AttentionCard::AttentionCard(Workspace &workspace, ClientCommands &commands)
    : Card("attention"), m_workspace(workspace), m_quiet(new QWidget),
      m_quietChip(new Label({}, Label::Look::Chip)), m_quietText(new Label),
      m_start(button(
          "startFromOverview", tr("Start"), [this] { m_workspace.start(); }, ButtonLook::Primary)),
      m_more(button(
          "moreAlerts", {},
          [this] {
              m_showsAll = !m_showsAll;
              refresh();
          },
          ButtonLook::Link))
{
    m_quiet->setLayout(rowOf({m_quietChip, m_quietText, nullptr, m_start}));
    m_quiet->setMinimumHeight(m_start->sizeHint().height());
    body().setSpacing(Space::tiny);
    body().setContentsMargins(Space::medium + 2, Space::small, Space::small, Space::small);
    body().addWidget(m_quiet);
    while (m_rows.size() < maxRows)
        body().addWidget(m_rows.emplace_back(new AlertRow(workspace.navigator(), commands)));
    m_more->setFont(Theme::font(Theme::Size::Small));
    body().addWidget(m_more, 0, Qt::AlignLeft);
    connect(&workspace.health(), &Health::changed, this, &AttentionCard::refresh);
    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, &AttentionCard::refresh);
    refresh();
}

void AttentionCard::refresh()
{
    // Among those of a kind, what is on show keeps its place, so that no button changes its target.
    std::vector<Alert> alerts = m_workspace.health().attention().alerts;
    std::ranges::stable_sort(alerts, {}, [this](const Alert &alert) {
        const auto row = std::ranges::find_if(
            m_rows, [&alert](const AlertRow *each) { return !each->isHidden() && each->isAbout(alert); });
        return std::pair(alert.kind, row - m_rows.begin());
    });
    const std::size_t rows =
        std::min(alerts.size(), m_showsAll || alerts.size() == usualRows + 1 ? maxRows : usualRows);
    for (std::size_t i = 0; i < m_rows.size(); ++i) {
        if (i < rows)
            m_rows[i]->setAlert(alerts[i], m_workspace.health().now());
        m_rows[i]->setVisible(i < rows);
    }
    m_more->setText(!m_showsAll ? tr("Show %1 more").arg(counted(alerts.size() - rows))
                    : alerts.size() > rows
                        ? tr("Show fewer. Clients lists the other %1.").arg(counted(alerts.size() - rows))
                        : tr("Show fewer"));
    m_more->setVisible(alerts.size() > usualRows + 1);
    showQuiet(alerts.empty());
}

void AttentionCard::showQuiet(bool isQuiet)
{
    const bool isStopped = m_workspace.gateway().status().state == GatewayStatus::State::Stopped;
    const std::optional<GatewaySession::Link> &link = m_workspace.gateway().link();
    if ((link && !link->isUp) || !m_workspace.health().problem().isEmpty()) {
        m_quietChip->say(tr("Unknown"), Tone::Muted);
        m_quietText->setText(tr("The gateway does not answer."));
    } else if (isStopped) {
        m_quietChip->say(tr("Stopped"), Tone::Muted);
        m_quietText->setText(tr("The gateway is not running. What you see is its history."));
    } else {
        m_quietChip->say(tr("Quiet"), Tone::Good);
        m_quietText->setText(tr("Nothing needs attention."));
    }
    m_start->setVisible(isStopped && !link);
    m_quiet->setVisible(isQuiet);
}

} // namespace headgate
