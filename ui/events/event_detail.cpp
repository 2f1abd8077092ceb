#include "ui/events/event_detail.h"

#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/policy/policy_reach.h"
#include "core/manage/control/ban_control.h"
#include "core/observe/telemetry/route_tally.h"
#include "ui/clients/client_commands.h"
#include "ui/events/event_text.h"
#include "ui/model/limit_fields.h"
#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/sentence.h"
#include "ui/widgets/strip.h"

#include <QApplication>
#include <QClipboard>
#include <QFontDatabase>
#include <QGridLayout>
#include <QPlainTextEdit>
#include <QScrollArea>

namespace headgate {

EventDetail::EventDetail(Workspace &workspace, ClientCommands &commands)
    : Card("eventDetail"), m_workspace(workspace),
      m_hint(paragraph({}, tr("Choose an event to see why it happened."))), m_content(new QWidget),
      m_chip(new Label({}, Label::Look::Chip)), m_title(Label::heading({})),
      m_why(new Sentence("eventWhy", workspace.navigator())), m_facts(new QGridLayout),
      m_answerTitle(Label::heading(tr("The client got"))), m_answer(new QPlainTextEdit),
      m_stripTitle(Label::heading({})), m_strip(new Strip),
      m_usage(new Poller<ClientPage>(
          m_strip, workspace.navigator(),
          [this](auto done) {
              m_workspace.reports().listClients({.kind = m_client.kind,
                                                 .range = m_workspace.time().range(),
                                                 .strips = true,
                                                 .names = {m_client.name}},
                                                std::move(done));
          },
          [this](const ClientPage &page) {
              m_strip->setPercents(page.clients.empty() ? std::vector<int>() : page.clients[0].strip);
          }))
{
    m_hint->setAlignment(Qt::AlignCenter);
    m_hint->setForegroundRole(QPalette::PlaceholderText);
    m_answer->setObjectName("eventAnswer");
    m_answer->setAccessibleName(m_answerTitle->text());
    m_answer->setReadOnly(true);
    m_answer->setTabChangesFocus(true);
    m_answer->setFrameShape(QFrame::NoFrame);
    m_answer->viewport()->setBackgroundRole(QPalette::Window);
    m_answer->document()->setDocumentMargin(Space::radius);
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPointSizeF(Theme::font(Theme::Size::Small).pointSizeF());
    m_answer->setFont(fixed);
    m_answer->setFixedHeight(4 * QFontMetrics(fixed).lineSpacing() + Space::large);
    addFacts();

    QVBoxLayout *column = columnIn(m_content, Space::small);
    column->addLayout(rowOf({m_chip, m_title, nullptr}));
    column->addWidget(m_why);
    column->addSpacing(Space::tiny);
    column->addLayout(m_facts);
    for (const auto &[title, part] :
         {std::pair<QWidget *, QWidget *>(m_answerTitle, m_answer), {m_stripTitle, m_strip}}) {
        column->addSpacing(Space::small);
        column->addWidget(title);
        column->addWidget(part);
    }
    column->addStretch();
    auto *scroll = new QScrollArea;
    scroll->setWidget(m_content);
    scroll->setWidgetResizable(true);
    scroll->setFrameShape(QFrame::NoFrame);
    scroll->setFocusPolicy(Qt::NoFocus);
    scroll->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    scroll->setBackgroundRole(QPalette::Base);
    scroll->hide();
    body().addWidget(m_hint, 1);
    body().addWidget(scroll, 1);
    addCommands(commands);
    setMinimumWidth(fontMetrics().averageCharWidth() * 42);
}

/// In a grid, since Qt 6.4's QFormLayout writes out of bounds if it has both hidden rows and text that wraps.
void EventDetail::addFacts()
{
    m_facts->setVerticalSpacing(Space::tiny);
    m_facts->setHorizontalSpacing(Space::large);
    m_facts->setColumnStretch(1, 1);
    int row = 0;
    for (const QString &name : {tr("Time"), tr("Times"), tr("Address"), tr("Tenant"), tr("Request"),
                                tr("Protocol"), tr("Call"), tr("Request id"), tr("Route"), tr("Policy"),
                                tr("Limit set by"), tr("Node"), tr("By"), tr("Reason")}) {
        Label *caption = Label::note(name);
        caption->setMinimumSize(caption->sizeHint().width(), fontMetrics().height());
        m_facts->addWidget(caption, row, 0, Qt::AlignTop);
        m_facts->addWidget(new Sentence({}, m_workspace.navigator()), row++, 1);
    }
}

void EventDetail::addCommands(ClientCommands &commands)
{
    m_giveMore = button(
        "eventGiveMore", tr("Give more…"), [this, &commands] { commands.giveMore(m_client, m_event.policy); },
        ButtonLook::Primary);
    m_liftBan = button(
        "eventLiftBan", tr("Lift ban"),
        [this, &commands] {
            commands.liftBan({m_event.policy, m_event.key});
        },
        ButtonLook::Primary);
    m_block = button(
        "eventBlock", tr("Block…"), [this, &commands] { commands.block(m_client); }, ButtonLook::Danger);
    m_open = button("eventClient", tr("Open client"),
                    [this] { Q_EMIT m_workspace.navigator().clientRequested(m_client); });
    m_rule = button("goToRule", tr("Go to policy"), [this] { goToRule(); });
    m_newRule = button("eventNewRule", tr("Limit this route…"), [this] { askForRule(); });
    QPushButton *copy = button("copyEvent", tr("Copy"), [this] {
        QApplication::clipboard()->setText(shown(writeJson(toNode(m_event))));
    });
    guardAgainstWriting(m_workspace.gateway(), {m_giveMore, m_liftBan, m_block});
    addRow({m_giveMore, m_liftBan, m_block, m_open, nullptr});
    addRow({m_rule, m_newRule, copy, nullptr});
    for (QPushButton *command : {m_giveMore, m_liftBan, m_block, m_open, m_rule, m_newRule, copy})
        command->hide();
}

void EventDetail::setRow(const EventRow &row)
{
    if (m_hasRow && std::tie(row.event.id, row.event.node, row.event.repeats) ==
                        std::tie(m_event.id, m_event.node, m_event.repeats))
        return;
    if (!std::exchange(m_hasRow, true)) {
        m_hint->hide();
        findChild<QScrollArea *>()->show();
        findChild<QPushButton *>("copyEvent")->show();
    }
    m_event = row.event;
    const TableCell chip = EventText::chip(m_event);
    m_chip->say(chip.text, chip.tone);
    m_title->setText(EventText::title(m_event) == chip.text ? QString() : EventText::title(m_event));
    m_why->setText(EventText::sentence(row));
    showFacts(row);
    if (const QString answer = answerOf(m_event); answer != m_answer->toPlainText())
        m_answer->setPlainText(answer);
    for (QWidget *part : std::initializer_list<QWidget *>{m_answerTitle, m_answer})
        part->setVisible(m_event.kind < Event::Kind::Quota);

    const bool isOtherClient =
        std::exchange(m_client, EventText::clientOf(m_event)) != EventText::clientOf(m_event);
    m_stripTitle->setText(tr("%1, in this range").arg(Format::name(m_client.name)));
    for (QWidget *part : std::initializer_list<QWidget *>{m_stripTitle, m_strip, m_open, m_block})
        part->setVisible(!m_client.name.empty());
    m_giveMore->setVisible(!m_client.name.empty() && !m_event.policy.empty() && !m_event.isChange() &&
                           !m_event.isOfBannedKey() && m_event.kind != Event::Kind::Logged &&
                           m_event.kind != Event::Kind::CostMissing);
    m_liftBan->setVisible(m_event.isOfBannedKey());
    m_rule->setVisible(!m_event.policy.empty() || !m_event.route.empty());
    m_newRule->setVisible(m_event.path.starts_with('/'));
    if (isOtherClient) {
        m_strip->setPercents({});
        m_usage->refresh();
    }
}

void EventDetail::showFacts(const EventRow &row)
{
    const Event &event = row.event;
    const auto link = [](const ClientId &client) {
        return client.name.empty() ? QString() : Sentence::link(client);
    };
    const QStringList values{
        Format::date(event.time) + ", " + dateTimeOf(event.time).time().toString(Qt::ISODateWithMs),
        event.repeats > 1
            ? tr("%1 since %2").arg(counted(event.repeats), Format::time(row.since, event.time, true))
            : QString(),
        link({ClientKind::Address, event.client}),
        link({ClientKind::Tenant, event.tenant}),
        event.path.empty() ? QString() : Sentence::plain(event.method + ' ' + event.path),
        EventText::protocol(event).toHtmlEscaped(),
        Sentence::plain(event.call),
        event.requestId.empty() ? QString() : "<small>" + Sentence::plain(event.requestId) + "</small>",
        Sentence::plain(event.route),
        Sentence::plain(event.policy),
        EventText::source(event.source, event.tier).toHtmlEscaped(),
        Sentence::plain(m_workspace.fleet().members().size() > 1 ? event.node : ""),
        Sentence::plain(event.actor),
        Sentence::plain(event.reason)};
    for (int i = 0; i < values.size(); ++i) {
        static_cast<QLabel *>(m_facts->itemAtPosition(i, 1)->widget())->setText(values[i]);
        for (const int column : {0, 1})
            m_facts->itemAtPosition(i, column)->widget()->setVisible(!values[i].isEmpty());
    }
}

QString EventDetail::answerOf(const Event &event)
{
    if (event.kind == Event::Kind::Warning)
        return tr("It was served, with a warning in its response.");
    if (event.kind == Event::Kind::Shadow)
        return tr("It was served, since this limit only watches.");
    if (event.code == 0)
        return tr("It was told nothing.");
    const bool isCall = event.kind == Event::Kind::Refusal && !event.closedSocket &&
                        (event.protocol == "json-rpc"
                             ? event.answer.find("jsonrpc") != std::string::npos
                             : event.protocol == "socket.io" && event.subject == Event::Subject::Message);
    if (isCall)
        return tr("A reply in %1").arg(EventText::protocol(event)) + '\n' +
               Format::foreign(event.answer, 2000);
    const QString form = event.closedSocket                         ? tr("Close %1")
                         : event.protocol == "grpc"                 ? (event.kind == Event::Kind::Refusal
                                                                           ? tr("RESOURCE_EXHAUSTED, in place of HTTP %1")
                                                                           : tr("A gRPC status, in place of HTTP %1"))
                         : event.subject == Event::Subject::Message ? tr("Reply %1")
                                                                    : "HTTP %1";
    return form.arg(event.code) + '\n' + Format::foreign(event.answer, 2000);
}

void EventDetail::askForRule()
{
    const bool isMessage = m_event.subject == Event::Subject::Message;
    const std::vector<Route> &routes = m_workspace.actions().file().routes;
    const auto route = std::ranges::find(routes, m_event.route, &Route::label);
    std::string path;
    // An event that hides a secret in its path has its route's in that place.
    if (!m_event.route.ends_with(m_event.path))
        appendFormOfPath(path, m_event.path, route == routes.end() ? nullptr : &*route);
    else if (const std::size_t start = m_event.route.find('/'); start != std::string::npos)
        path = m_event.route.substr(start);
    Reach reach{m_event.method, path, isMessage ? Limited::Messages : Limited::Requests};
    // A session's packets come by GET and by POST, and so may calls.
    if (!m_event.call.empty())
        reach = {"", path, Limited::Messages, m_event.protocol};
    Q_EMIT m_workspace.navigator().ruleRequested(reach);
}

void EventDetail::goToRule()
{
    Navigator &navigator = m_workspace.navigator();
    if (m_event.policy.empty())
        Q_EMIT navigator.routeRequested(shown(m_event.route));
    else if (m_event.source == LimitSource::Action && !m_client.name.empty())
        Q_EMIT navigator.clientRequested(m_client);
    else
        Q_EMIT navigator.fieldRequested(fieldOfLimit(m_event.policy, m_event.source, m_event.tier));
}

} // namespace headgate
