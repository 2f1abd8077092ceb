#include "ui/overview/usage_card.h"

#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"
#include "ui/widgets/time_chart.h"

#include <QTabBar>

namespace headgate {
namespace {

using Order = ClientQuery::Order;

enum Column { Name, Course, Now, Sent, Refusals };
constexpr std::array orderOfColumn{Order::Name, Order::Peak, Order::Usage, Order::Sent, Order::Refused};
constexpr std::size_t rowCount = 15;

} // namespace

UsageCard::UsageCard(Workspace &workspace, ClientKind kind)
    : m_workspace(workspace), m_kind(kind),
      m_name(kind == ClientKind::Tenant ? "tenantUsage" : "addressUsage"),
      m_view(segments(m_name + "View", tr("How usage is drawn"), {tr("Strips"), tr("Lines")})),
      m_table(new CellTable(
          m_name, kind == ClientKind::Tenant ? tr("Usage per tenant") : tr("Usage per IP"),
          {{},
           {tr("% of limit"), 3, false,
            tr("How full its fullest limit was over the range. Amber is from %1, and red from %2.")
                .arg(Format::percent(warningPercent), Format::percent(criticalPercent))},
           TableColumn::number(tr("Now")),
           TableColumn::number(tr("Sent/s"), tr("The average over the range")),
           TableColumn::number(tr("Refused"))},
          workspace.navigator())),
      m_chart(new TimeChart(m_name + "Chart", m_table->accessibleName(), TimeChart::Kind::PercentLines,
                            workspace.time())),
      m_lines(makeLines()),
      m_poller(new Poller<ClientPage>(
          this, workspace.navigator(),
          [this](auto done) {
              m_workspace.reports().listClients({.kind = m_kind,
                                                 .range = m_workspace.time().range(),
                                                 .order = orderOfColumn.at(m_table->rankedColumn()),
                                                 .count = rowCount,
                                                 .strips = true},
                                                std::move(done));
          },
          [this](ClientPage page) { showPage(std::move(page)); }))
{
    addRow({Label::heading(m_table->accessibleName()), nullptr, m_view});
    body().setSpacing(Space::tiny);
    body().addWidget(m_lines, 5);
    body().addWidget(m_table, 4);

    QSettings &preferences = workspace.preferences();
    m_view->setCurrentIndex(preferences.value(m_name + "/view").toInt());
    m_table->setSpareColumn(Now, 12);
    m_table->setRankings(
        {{Course, Qt::DescendingOrder},
         {Now, Qt::DescendingOrder},
         {Sent, Qt::DescendingOrder},
         {Refusals, Qt::DescendingOrder}},
        std::clamp<int>(preferences.value(m_name + "/ranking", Refusals).toInt(), Course, Refusals));
    connect(m_view, &QTabBar::currentChanged, this, [this, &preferences](int view) {
        preferences.setValue(m_name + "/view", view);
        followView();
    });
    connect(m_table, &CellTable::rankingChanged, this, [this, &preferences] {
        preferences.setValue(m_name + "/ranking", m_table->rankedColumn());
        m_poller->refresh();
    });
    connect(m_table, &CellTable::choiceChanged, this, &UsageCard::showLines);
    followView();
}

QWidget *UsageCard::makeLines()
{
    auto *lines = new QWidget;
    QHBoxLayout *legend = rowOf({});
    for (std::size_t i = 0; i < Theme::seriesCount; ++i) {
        legend->addWidget(m_legend.emplace_back(new Label({}, Label::Look::Swatch)));
        m_legend.back()->setSeries(i);
    }
    legend->addStretch();
    QVBoxLayout *column = columnIn(lines, 0);
    column->addWidget(m_chart, 1);
    column->addLayout(legend);
    return lines;
}

void UsageCard::followView()
{
    const bool hasLines = m_view->currentIndex() == 1;
    m_lines->setVisible(hasLines);
    m_table->clearSelection();
    m_table->setSelectionMode(hasLines ? QAbstractItemView::MultiSelection
                                       : QAbstractItemView::SingleSelection);
    showLines();
}

void UsageCard::showPage(ClientPage page)
{
    m_page = std::move(page);
    std::vector<TableRow> rows;
    rows.reserve(m_page.clients.size());
    for (const ClientSummary &client : m_page.clients) {
        rows.push_back({client.name,
                        {TableCell::link({m_kind, client.name}, client.label, client.isPinned),
                         TableCell::strip(client.strip),
                         {Format::percent(client.usage), Theme::toneOf(client.usage, Tone::Plain), true},
                         {Format::number(perSecond(client.counts.sent(), m_page.served))},
                         TableCell::refusals(client.counts.refused, client.counts.wouldRefuse)}});
    }
    m_table->setEmptyText(m_kind == ClientKind::Tenant && m_workspace.actions().file().tenant.empty()
                              ? tr("Nothing says what a tenant is yet. Set that under Policies, General.")
                              : tr("No client has come yet. Send a request through the gateway."));
    m_table->setRows(std::move(rows));
    showLines();
}

void UsageCard::showLines()
{
    if (m_lines->isHidden())
        return;
    ChartContent content{.frame = m_page.frame};
    const QItemSelectionModel &chosen = *m_table->selectionModel();
    for (int row = 0; row < std::ssize(m_table->rows()) && content.layers.size() < Theme::seriesCount;
         ++row) {
        const auto client = std::ranges::find(m_page.clients, m_table->rows()[row].id, &ClientSummary::name);
        if (client == m_page.clients.end() || (chosen.hasSelection() && !chosen.isRowSelected(row)))
            continue;
        content.layers.push_back(
            {.name = Format::name(client->name), .values = {client->strip.begin(), client->strip.end()}});
        content.layers.back().values.resize(m_page.frame.steps());
    }
    for (std::size_t i = 0; i < m_legend.size(); ++i)
        m_legend[i]->setText(i < content.layers.size() ? content.layers[i].name : QString());
    m_chart->setContent(std::move(content));
}

} // namespace headgate
