#include "ui/events/event_detail.h"

#include "ui/events/event_text.h"
#include "ui/theme/theme.h"

#include <QFontDatabase>
#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>

namespace headgate {

EventDetail::EventDetail()
    : m_why(Theme::plainLabel("eventWhy")), m_facts(Theme::plainLabel("eventFacts")),
      m_answer(new QPlainTextEdit), m_rule(new QPushButton(tr("Go to &Rule")))
{
    QFont bold = m_why->font();
    bold.setBold(true);
    m_why->setFont(bold);
    m_why->setText(tr("Choose an event to see why it happened."));
    for (QLabel *label : {m_why, m_facts}) {
        label->setWordWrap(true);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
    m_answer->setObjectName("eventAnswer");
    m_answer->setAccessibleName(tr("What the client got"));
    m_answer->setPlaceholderText(m_answer->accessibleName());
    m_answer->setReadOnly(true);
    m_answer->setTabChangesFocus(true);
    m_answer->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_answer->setMinimumHeight(2 * fontMetrics().height());
    m_rule->setObjectName("goToRule");
    m_rule->setEnabled(false);

    auto *layout = new QGridLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->addWidget(m_why, 0, 0);
    layout->addWidget(m_rule, 0, 1);
    layout->addWidget(m_facts, 1, 0, 1, 2);
    layout->addWidget(m_answer, 2, 0, 1, 2);
    layout->setColumnStretch(0, 1);
    connect(m_rule, &QPushButton::clicked, this, [this] {
        if (m_event.policy.empty())
            Q_EMIT routeRequested(shown(m_event.route));
        else
            Q_EMIT policyRequested(shown(m_event.policy));
    });
}

void EventDetail::setEvent(const Event &event)
{
    m_event = event;
    m_why->setText(EventText::explanation(event));
    QStringList facts{dateTimeOf(event.time).toString("yyyy-MM-dd HH:mm:ss.zzz")};
    for (const auto &[name, value] : {std::pair(tr("Client"), event.client),
                                      {tr("Tenant"), event.tenant},
                                      {tr("Tier"), event.tier},
                                      {tr("Route"), event.route},
                                      {tr("Policy"), event.policy}}) {
        if (!value.empty())
            facts.append(tr("%1: %2").arg(name, shown(value)));
    }
    m_facts->setText(facts.join("   ·   "));
    m_answer->setPlainText(
        event.kind == Event::Kind::Warning  ? tr("The client was served, with a warning in its answer.")
        : event.kind == Event::Kind::Shadow ? tr("Nothing was refused: the limit is in shadow mode.")
        : event.code == 0
            ? tr("The client was told nothing.")
            : tr("The client got %1: %2").arg(QString::number(event.code), shown(event.answer)));
    m_rule->setEnabled(!event.policy.empty() || !event.route.empty());
}

} // namespace headgate
