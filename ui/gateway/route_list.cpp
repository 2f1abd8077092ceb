#include "ui/gateway/route_list.h"

#include "core/base/text.h"
#include "core/config/policy/policy_reach.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QLineEdit>

namespace headgate {

RouteList::RouteList(Navigator &navigator)
    : m_navigator(navigator),
      m_table(
          new CellTable("seenRoutes", tr("Routes as seen"),
                        {{tr("Request"), 3},
                         {tr("Matched by"), 2},
                         TableColumn::number(tr("Requests")),
                         TableColumn::number(tr("Rate")),
                         TableColumn::number(tr("Messages")),
                         TableColumn::number(tr("Refused"), tr("Requests and handshakes, without messages")),
                         TableColumn::number("2xx"),
                         TableColumn::number("3xx"),
                         TableColumn::number("4xx"),
                         TableColumn::number("5xx", tr("With the calls that got no response")),
                         TableColumn::number(tr("Median")),
                         TableColumn::number("p95")},
                        navigator)),
      m_search(searchField("routeSearch", tr("Find a path"))),
      m_limit(button("limitRoute", {}, [this] { limit(); }))
{
    m_search->setMaximumWidth(fontMetrics().averageCharWidth() * 32);
    makeFindTarget(*m_search);
    addRow({Label::heading(m_table->accessibleName()), Label::note(tr("in this range, with ids grouped")),
            nullptr, m_search, m_limit});
    body().setSpacing(Space::tiny);
    body().addWidget(m_table, 1);
    setFocusProxy(m_table);
    connect(m_search, &QLineEdit::textChanged, this, [this] {
        m_table->letRowsMove();
        refresh();
    });
    connect(m_table, &CellTable::choiceChanged, this, &RouteList::followChoice);
    connect(m_table, &CellTable::activated, this, &RouteList::limit);
    followChoice();
}

void RouteList::setReport(AnswerReport report)
{
    m_report = std::move(report);
    refresh();
}

void RouteList::refresh()
{
    constexpr std::size_t maxRows = 200;
    const std::string search = m_search->text().trimmed().toStdString();
    const auto number = [](std::uint64_t count, Tone tone = Tone::Plain) {
        return TableCell{counted(count), count > 0 ? tone : Tone::Muted, count > 0 && tone != Tone::Plain};
    };
    std::vector<TableRow> rows;
    for (const RouteTraffic &route : m_report.routes) {
        const std::string request = route.method + ' ' + route.path;
        const AnswerCounts &counts = route.counts;
        if (rows.size() == maxRows || !holdsIgnoringCase(request, search))
            continue;
        rows.push_back({request,
                        {{route.isSocket() ? tr("Socket %1").arg(Format::foreign(route.path))
                                           : Format::foreign(request)},
                         route.route.empty() ? TableCell{tr("no route, so no limit"), Tone::Warning}
                                             : TableCell{Format::foreign(route.route), Tone::Muted},
                         number(counts.requests),
                         {Format::rate(perSecond(counts.requests + counts.messages, m_report.served))},
                         number(counts.messages),
                         TableCell::refusals(counts.refused),
                         number(counts.status2xx),
                         number(counts.status3xx),
                         number(counts.status4xx),
                         number(counts.failed(), Tone::Fault),
                         {Format::latency(counts.latencyAt(0.5))},
                         {Format::latency(counts.latencyAt(0.95))}},
                        route});
    }
    m_table->setEmptyText(
        search.empty()
            ? tr("No request came in this range. Send one through the gateway, or choose a longer range.")
            : tr("No route in this range fits this search."));
    m_table->setRows(std::move(rows));
}

void RouteList::followChoice()
{
    const auto *route = m_table->chosen<RouteTraffic>();
    m_limit->setText(route && route->isSocket() ? tr("Limit its messages…") : tr("Limit this route…"));
    m_limit->setEnabled(route != nullptr);
}

void RouteList::limit()
{
    if (const auto *route = m_table->chosen<RouteTraffic>())
        Q_EMIT m_navigator.ruleRequested(
            {route->method, route->path, route->isSocket() ? Limited::Messages : Limited::Requests});
}

} // namespace headgate
