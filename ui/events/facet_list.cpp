#include "ui/events/facet_list.h"

#include "core/observe/telemetry/event_filter.h"
#include "ui/events/event_text.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"

#include <QHeaderView>
#include <QMenu>

namespace headgate {

FacetList::FacetList(Navigator &navigator)
    : m_table(new CellTable("facets", tr("Values to filter by"), {{{}, 1}, TableColumn::number({})},
                            navigator, CellTable::Lines::Tight))
{
    body().setContentsMargins(Space::tiny, Space::small, Space::tiny, Space::small);
    body().addWidget(m_table);
    setMinimumWidth(fontMetrics().averageCharWidth() * 20);
    m_table->setFollowsLinks(false);
    connect(m_table, &CellTable::rowOpened, this, [this, &navigator] {
        if (const auto *term = m_table->chosen<QString>())
            Q_EMIT navigator.termRequested(QString(*term));
        m_table->clearSelection();
    });
    connect(m_table, &CellTable::menuRequested, this, [this, &navigator](const QPoint &position) {
        const auto *chosen = m_table->chosen<QString>();
        if (!chosen)
            return;
        auto *menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const auto &[text, term] :
             {std::pair(tr("&Only These"), *chosen), {tr("E&xclude These"), '-' + *chosen}})
            menu->addAction(text, &navigator,
                            [&navigator, term = term] { Q_EMIT navigator.termRequested(term); });
        menu->popup(position);
    });
}

void FacetList::letRowsMove()
{
    m_table->letRowsMove();
}

QString FacetList::textOf(const std::string &field, const std::string &value)
{
    constexpr auto kinds = namesOf(Event::Kind());
    const auto *const kind = std::ranges::find(kinds, value);
    return field == "kind" && kind != kinds.end() ? EventText::kind(Event::Kind(kind - kinds.begin()))
                                                  : Format::foreign(value);
}

void FacetList::setReport(const EventReport &report)
{
    constexpr std::size_t maxValues = 5;
    std::vector<TableRow> rows;
    for (const auto &[field, heading] : {std::pair<std::string, QString>("code", tr("Code")),
                                         {"tenant", tr("Tenant")},
                                         {"policy", tr("Policy")},
                                         {"route", tr("Route")},
                                         {"client", tr("Address")},
                                         {"kind", tr("Kind")},
                                         {"node", tr("Node")}}) {
        const auto facet = report.facets.find(field);
        std::vector<FacetValue> values =
            facet == report.facets.end() ? std::vector<FacetValue>() : facet->second;
        if (field == "code")
            std::erase_if(values, [](const FacetValue &each) { return each.value == "0"; });
        if (values.size() < (field == "node" ? 2 : 1))
            continue;
        values.resize(std::min(values.size(), maxValues));
        rows.push_back({field, {{heading, Tone::Plain, true}, {}}});
        for (const auto &[value, count] : values) {
            TableCell name{"  " + textOf(field, value)};
            if (field == "tenant" || field == "client")
                name.client = {field == "tenant" ? ClientKind::Tenant : ClientKind::Address, value};
            const std::string term = EventFilter::term(field, value);
            rows.push_back({term, {name, {counted(count), Tone::Muted}}, shown(term)});
        }
    }
    m_table->setRows(std::move(rows));
    // The last value of each field leaves a gap before the next heading.
    const int height = m_table->verticalHeader()->defaultSectionSize();
    for (int row = 1; row <= std::ssize(m_table->rows()); ++row) {
        const bool isLast = row < std::ssize(m_table->rows()) && !m_table->rows()[row].value.has_value();
        m_table->setRowHeight(row - 1, height + (isLast ? Space::small : 0));
    }
}

} // namespace headgate
