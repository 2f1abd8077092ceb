#include "ui/overview/alert_row.h"

#include "ui/clients/client_commands.h"
#include "ui/events/event_text.h"
#include "ui/overview/alert_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/sentence.h"

namespace headgate {

using Kind = Alert::Kind;

AlertRow::AlertRow(Navigator &navigator, ClientCommands &commands)
    : m_chip(new Label({}, Label::Look::Chip)), m_sentence(new Sentence("alert", navigator)),
      m_action(button("alertAction", {}, [this, &navigator, &commands] {
          if (m_alert.kind == Kind::Flood)
              commands.block({m_alert.clientKind, m_alert.name});
          else if (m_alert.kind == Kind::Limited || m_alert.kind == Kind::Quota)
              commands.giveMore({m_alert.clientKind, m_alert.name}, m_alert.policy);
          else if (m_alert.kind == Kind::WebhookFailing)
              Q_EMIT navigator.settingsRequested("webhook");
          else
              Q_EMIT navigator.pageRequested(Page::Gateway);
      }))
{
    m_events = button("alertEvents", tr("Show events"),
                      [this, &navigator] { Q_EMIT navigator.eventsRequested(filter()); });
    QHBoxLayout *row = rowOf({m_chip, m_sentence, m_events, m_action});
    row->setStretch(1, 1);
    m_action->setMinimumWidth(fontMetrics().horizontalAdvance(tr("Give more…")) + 2 * Space::medium + 2);
    setLayout(row);
}

bool AlertRow::isAbout(const Alert &alert) const
{
    return std::tie(alert.kind, alert.clientKind, alert.name) ==
           std::tie(m_alert.kind, m_alert.clientKind, m_alert.name);
}

QString AlertRow::filter() const
{
    if (!AlertText::isFault(m_alert))
        return termOf({m_alert.clientKind, m_alert.name});
    return m_alert.kind == Kind::StoreFailing ? "kind:store-fault" : "kind:upstream-fault";
}

void AlertRow::setAlert(const Alert &alert, WallTime now)
{
    m_alert = alert;
    const auto index = static_cast<std::size_t>(alert.kind);
    m_chip->say(std::array{tr("Upstream"), tr("Store"), tr("Disk"), tr("Webhook"), tr("Flood"),
                           alert.isShadow ? tr("Would be limited") : tr("Limited"), tr("Quota")}
                    .at(index),
                AlertText::isFault(alert)                                              ? Tone::Fault
                : alert.isShadow || (alert.kind == Kind::Quota && alert.percent < 100) ? Tone::Warning
                                                                                       : Tone::Refused);
    m_events->setVisible(alert.kind != Kind::SavingFailing && alert.kind != Kind::WebhookFailing);
    m_sentence->setText(AlertText::sentence(alert, now));
    m_action->setText(std::array{tr("Details"), tr("Details"), tr("Details"), tr("Settings…"), tr("Block…"),
                                 tr("Give more…"), tr("Give more…")}
                          .at(index));
    setLook(*m_action, alert.kind == Kind::Flood ? ButtonLook::Danger : ButtonLook::Usual);
}

} // namespace headgate
