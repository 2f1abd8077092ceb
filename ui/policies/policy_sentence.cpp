#include "ui/policies/policy_sentence.h"

#include "core/base/text.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_reach.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/response_reader.h"
#include "ui/model/workspace.h"
#include "ui/policies/counting_choices.h"
#include "ui/policies/field_hints.h"
#include "ui/policies/limit_field.h"
#include "ui/policies/policy_text.h"
#include "ui/policies/route_links.h"
#include "ui/policies/sentence_choice.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/flow_layout.h"

#include <QRegularExpression>
#include <QTimeZone>

namespace headgate {
namespace {

/// The data of a choice that leads to the form.
const char *const inDetail = "…";

const Shape &shapeOf(std::string_view field)
{
    return policyShape().field("policies")->shape.parts[0].field(field)->shape;
}

/// By what it means, so that `60s` is the choice "minute".
QString windowOf(const Node &policy)
{
    for (const char *usual : {"1s", "1m", "1h", "1d"}) {
        if (durationOf(policy["window"]) == parseDuration(usual))
            return usual;
    }
    return shown(policy["window"].text);
}

} // namespace

PolicySentence::PolicySentence(Workspace &workspace, QWidget *reach)
    : m_workspace(workspace), m_reach(reach), m_routes(new RouteLinks(workspace, this)),
      m_key(new SentenceChoice(tr("Who is counted"))),
      m_source(new SentenceChoice(tr("Where the limit comes from"))),
      m_limit(new LimitField(workspace.policy())), m_unit(new SentenceChoice(tr("What is counted"))),
      m_meter(new SentenceChoice(tr("How it is counted"))), m_window(new SentenceChoice(tr("Window"))),
      m_period(new SentenceChoice(tr("Period"))), m_zone(new SentenceChoice(tr("Time zone"))),
      m_alerts(new SentenceChoice(tr("Alerts"))), m_queue(new SentenceChoice(tr("Queue"))),
      m_response(new SentenceChoice(tr("Response"))), m_ban(new SentenceChoice(tr("Ban"))),
      m_preview(button(
          "previewResponse", tr("Preview what the client gets"),
          [this] { Q_EMIT m_workspace.navigator().fieldRequested("responses/" + m_response->value()); },
          ButtonLook::Link)),
      m_varyByTier(button(
          "varyByTier", tr("Vary by tier"), [this] { Q_EMIT byTierChosen(true); }, ButtonLook::Link))
{
    m_key->setObjectName("sentence:key");
    m_source->setObjectName("sentence:source");
    m_unit->setObjectName("sentence:unit");
    m_ban->setObjectName("sentence:ban");
    m_queue->setObjectName("sentence:queue");
    m_zone->setObjectName("sentence:zone");
    m_alerts->setObjectName("sentence:alerts");
    m_window->setEditable(true);
    m_window->setCompleter(nullptr);
    m_window->setToolTip(tr("Choose one, or type a time such as 10s or 15m."));
    QVBoxLayout *column = columnIn(this, Space::small);
    for (FlowLayout *&line : m_lines) {
        auto *holder = new QWidget;
        line = new FlowLayout(holder, {Space::radius, Space::radius});
        column->addWidget(holder);
    }
    m_lines[1]->parentWidget()->setHidden(reach != nullptr);
    for (QWidget *part : QWidgetList{m_key, m_source, m_limit, m_unit, m_meter, m_window, m_period, m_zone,
                                     m_alerts, m_queue, m_response, m_ban, m_preview, m_varyByTier})
        part->setParent(this);
    connectParts();
}

void PolicySentence::connectParts()
{
    const auto onChoice = [this](SentenceChoice *choice, const char *field,
                                 const std::function<void(const QString &)> &take) {
        connect(choice, &QComboBox::activated, this, [this, choice, field, take] {
            if (choice->value() != inDetail)
                return take(choice->value());
            showChoices(m_source->isVisibleTo(this));
            Q_EMIT detailWanted(field);
        });
    };
    onChoice(m_key, "key", [this](const QString &key) {
        if (key != PolicyText::keyOf(policy()))
            set("key", Node::ofText(key.toStdString()));
    });
    onChoice(m_unit, "cost", [this](const QString &unit) {
        Node document = m_workspace.draft().document();
        CountingChoices::chooseUnit(document, m_name, unit);
        m_workspace.draft().edit(std::move(document));
    });
    onChoice(m_ban, "ban", [this](const QString &ban) {
        Node document = m_workspace.draft().document();
        CountingChoices::chooseBan(*document.find("policies")->find(m_name), ban);
        m_workspace.draft().edit(std::move(document));
    });
    onChoice(m_queue, "queue", [this](const QString &queue) {
        Node document = m_workspace.draft().document();
        CountingChoices::chooseQueue(*document.find("policies")->find(m_name), queue);
        m_workspace.draft().edit(std::move(document));
    });
    onChoice(m_meter, "", [this](const QString &algorithm) { setKind("algorithm", algorithm); });
    onChoice(m_period, "", [this](const QString &period) { setKind("period", period); });
    onChoice(m_zone, "timeZone", [this](const QString &zone) {
        set("timeZone", zone == "UTC" ? Node() : Node::ofText(zone.toStdString()));
    });
    onChoice(m_alerts, "alerts", [this](const QString &alerts) {
        Node list = Node::ofList();
        for (const QString &alert : alerts.split(", ", Qt::SkipEmptyParts))
            list.children.push_back(Node::ofText(alert.toStdString()));
        set("alerts", alerts.isEmpty() ? Node() : list);
    });
    onChoice(m_source, "", [this](const QString &source) { Q_EMIT byTierChosen(source == "tier"); });
    onChoice(m_response, "", [this](const QString &name) {
        set("response", name == "limited" ? Node() : Node::ofText(name.toStdString()));
    });
    connect(m_window, &QComboBox::currentTextChanged, this,
            [this] { set("window", typedAs(shapeOf("window"), m_window->value()), "window"); });
}

const Node &PolicySentence::policy() const
{
    return m_workspace.draft().document()["policies"][m_name];
}

void PolicySentence::showPolicy(const std::string &name, bool isByTier)
{
    m_name = name;
    const QString path = shown("policies/" + name);
    m_meter->setObjectName(path + "/algorithm");
    m_window->setObjectName(path + "/window");
    m_period->setObjectName(path + "/period");
    m_response->setObjectName(path + "/response");
    m_limit->showLimit(name, {});
    if (isByTier)
        m_limit->setObjectName({});
    showChoices(isByTier);
    for (SentenceChoice *choice : {m_meter, m_window, m_period, m_response})
        markIfMistaken(*choice, m_workspace.draft());

    const bool isQuota = policy()["algorithm"].text == "calendar";
    const bool hasWindow = policy()["algorithm"].text != "concurrency" || policy().find("window");
    //: Each {part} is an input. Move them, and do not translate them.
    QString first = isQuota     ? tr("Allow {key} {limit} {unit} {meter} {period} in {zone} on {routes}")
                    : hasWindow ? tr("Allow {key} {limit} {unit} {meter} {window} on {routes}")
                                : tr("Allow {key} {limit} {unit} {meter} on {routes}");
    if (isByTier)
        first.replace("{limit}", "{source}");
    else if (!m_reach && !m_workspace.draft().document()["tiers"].children.empty())
        first += " {varyByTier}";
    const bool canQueue =
        !hasWindow && !policy().find("ban") && !policy().find("distinct") &&
        PolicyText::useOf(m_workspace.draft().document(), name).value_or(Limited::Requests) ==
            Limited::Requests;
    const QStringList templates{first,
                                (policy().find("queue") ? tr("Beyond that, {queue} {response}")
                                 : canQueue             ? tr("Beyond that, {queue} {response} and {ban}")
                                 : isQuota ? tr("Alert {alerts} and beyond the limit, {response} and {ban}")
                                           : tr("Beyond that, {response} and {ban}")) +
                                    " {preview}"};
    const bool hasOtherRoutes = !m_reach && m_routes->showPolicy(name);
    if (std::exchange(m_templates, templates) != templates || hasOtherRoutes)
        arrange(templates);
}

void PolicySentence::showChoices(bool isByTier)
{
    const Node &document = m_workspace.draft().document();
    QStringList keys{"ip", "header:X-API-Key", "claim:sub", "body:username|lower", "connection", "everyone"};
    if (document.find("tenant"))
        keys.prepend("tenant");
    const QString key = PolicyText::keyOf(policy());
    keys.removeIf([&key](const QString &other) {
        return other != key && other.compare(key, Qt::CaseInsensitive) == 0;
    });
    SentenceChoice::Choices whom;
    for (const QString &each : keys.contains(key) ? keys : keys << key)
        whom.append({PolicyText::forWhom(each), each});
    CountingChoices::Offer units = CountingChoices::units(document, policy());
    CountingChoices::Offer bans = CountingChoices::bans(policy());
    CountingChoices::Offer queues = CountingChoices::queues(document, policy());
    if (!m_reach) {
        whom.append({tr("something else…"), inDetail});
        units.choices.append({tr("points, by a price, a table or the response…"), inDetail});
        bans.choices.append({tr("ban in another way…"), inDetail});
        queues.choices.append({tr("queue in another way…"), inDetail});
    }
    m_key->setChoices(whom, key);
    m_unit->setChoices(units.choices, units.chosen);
    m_ban->setChoices(bans.choices, bans.chosen);
    m_queue->setChoices(queues.choices, queues.chosen);
    m_source->setChoices({{tr("by tier"), "tier"}, {tr("the same in all tiers"), "own"}},
                         isByTier ? "tier" : "own");
    m_meter->setChoices({{tr("in any"), "sliding-window"},
                         {tr("in each fixed"), "fixed-window"},
                         {tr("refilled every"), "token-bucket"},
                         {tr("on average over"), "decay"},
                         {tr("at a time"), "concurrency"},
                         {tr("in each calendar"), "calendar"}},
                        shown(policy()["algorithm"].text));
    showCalendarChoices();

    // What is being typed stays as it is, though `60` already means a minute.
    if (!m_window->hasFocus() ||
        typedAs(shapeOf("window"), m_window->value()).text != policy()["window"].text)
        m_window->setChoices(
            {{tr("second"), "1s"}, {tr("minute"), "1m"}, {tr("hour"), "1h"}, {tr("day"), "1d"}},
            windowOf(policy()));

    const std::string chosen = policy().find("response") ? policy()["response"].text : "limited";
    std::vector<std::string> names = namesIn(document["responses"]);
    for (const std::string &name : namesIn(builtInResponses()))
        names.insert(name == "limited" ? names.begin() : names.end(), contains(names, name) ? 0 : 1, name);
    names.insert(names.end(), contains(names, chosen) ? 0 : 1, chosen);
    SentenceChoice::Choices responses;
    for (const std::string &name : names) {
        const QString text = PolicyText::response(
            document, name, PolicyText::useOf(document, m_name).value_or(Limited::Requests),
            PolicyText::framingOf(document, m_name));
        responses.append(
            {name == "limited" ? text : tr("%1 (%2)").arg(text, Format::name(name)), shown(name)});
    }
    m_response->setChoices(responses, shown(chosen));
}

void PolicySentence::showCalendarChoices()
{
    m_period->setChoices(
        {{tr("hour"), "hour"}, {tr("day"), "day"}, {tr("week"), "week"}, {tr("month"), "month"}},
        shown(policy()["period"].text));

    const QString zone = policy().find("timeZone") ? shown(policy()["timeZone"].text) : "UTC";
    static const QString own = QString::fromUtf8(QTimeZone::systemTimeZoneId()).remove("Etc/");
    QStringList names{"UTC", own, zone};
    names.removeDuplicates();
    SentenceChoice::Choices zones;
    for (const QString &name : names)
        zones.append({Format::name(name.toStdString()), name});
    if (!m_reach)
        zones.append({tr("another time zone…"), inDetail});
    m_zone->setChoices(zones, zone);

    const QString stated = shown(joined(policy()["alerts"].texts(), ", "));
    QStringList lists{"80%, 100%", "50%, 80%, 100%", "100%", stated};
    lists.removeDuplicates();
    lists.removeAll("");
    SentenceChoice::Choices alerts{{tr("never"), ""}};
    for (const QString &list : lists)
        alerts.append({tr("at %1").arg(list), list});
    alerts.append({tr("at other percentages…"), inDetail});
    m_alerts->setChoices(alerts, stated);
}

void PolicySentence::arrange(const QStringList &templates)
{
    static const QRegularExpression piece(R"(\{\w+\}|[^{\s][^{]*)");
    const QMap<QString, QWidgetList> parts{{"{key}", {m_key}},
                                           {"{limit}", {m_limit}},
                                           {"{source}", {m_source}},
                                           {"{unit}", {m_unit}},
                                           {"{meter}", {m_meter}},
                                           {"{window}", {m_window}},
                                           {"{period}", {m_period}},
                                           {"{zone}", {m_zone}},
                                           {"{alerts}", {m_alerts}},
                                           {"{routes}", m_reach ? QWidgetList{m_reach} : m_routes->widgets()},
                                           {"{varyByTier}", {m_varyByTier}},
                                           {"{queue}", {m_queue}},
                                           {"{response}", {m_response}},
                                           {"{ban}", {m_ban}},
                                           {"{preview}", {m_preview}}};
    for (FlowLayout *line : m_lines)
        line->clear();
    qDeleteAll(std::exchange(m_words, {}));
    QWidgetList placed;
    for (std::size_t i = 0; i < m_lines.size(); ++i) {
        for (const QRegularExpressionMatch &match : piece.globalMatch(templates[qsizetype(i)])) {
            const QString word = match.captured().trimmed();
            if (!parts.contains(word))
                m_words += new QLabel(word);
            for (QWidget *widget : parts.contains(word) ? parts[word] : QWidgetList{m_words.back()}) {
                m_lines.at(i)->addWidget(widget);
                widget->show();
                placed += widget;
            }
        }
    }
    for (const QWidgetList &part : parts) {
        for (QWidget *widget : part)
            widget->setVisible(placed.contains(widget));
    }
    placed.removeIf([this](QWidget *widget) { return m_words.contains(widget); });
    for (qsizetype i = 1; i < placed.size(); ++i)
        setTabOrder(placed[i - 1], placed[i]);
}

void PolicySentence::set(const std::string &field, const Node &value, const QString &gesture)
{
    Node document = m_workspace.draft().document();
    Node &edited = *document.find("policies")->find(m_name);
    if (value.kind == Node::Kind::Null)
        edited.remove(field);
    else
        edited.set(field, value);
    m_workspace.draft().edit(std::move(document), gesture);
}

/// For the algorithm or the period. It takes away the fields that they have no use for. Undo brings them
/// back.
void PolicySentence::setKind(const std::string &name, const QString &value)
{
    Node document = m_workspace.draft().document();
    Node &edited = *document.find("policies")->find(m_name);
    edited.set(name, Node::ofText(value.toStdString()));
    if (!edited.find("period"))
        edited.set("period", Node::ofText("month"));
    if (!edited.find("window"))
        edited.set("window", Node::ofText("1m"));
    std::erase_if(edited.children, [kind = edited](const Node &field) {
        return isPointless("policies", kind, shown(field.name));
    });
    m_workspace.draft().edit(std::move(document));
}

} // namespace headgate
