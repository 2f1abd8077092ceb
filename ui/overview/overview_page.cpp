#include "ui/overview/overview_page.h"

#include "core/base/text.h"
#include "ui/model/workspace.h"
#include "ui/overview/action_list.h"
#include "ui/overview/chart_panel.h"
#include "ui/overview/key_table.h"
#include "ui/overview/route_list.h"
#include "ui/overview/series_charts.h"

#include <QComboBox>
#include <QSplitter>
#include <QTabWidget>

namespace headgate {

using Measure = SeriesCharts::Measure;

OverviewPage::OverviewPage(Workspace &workspace)
    : m_workspace(workspace), m_span(new QComboBox), m_traffic(new ChartPanel("trafficChart", tr("Traffic"))),
      m_addresses(new ChartPanel("addressChart", tr("Usage per IP"))),
      m_tenants(new ChartPanel("tenantChart", tr("Usage per tenant"))),
      m_poller(new Poller<Series>(
          this, [this](auto done) { m_workspace.control().monitoring().readSeries(query(), done); },
          [this](const Series &series) { showSeries(series); }))
{
    std::vector<std::pair<QString, QString>> measures{{tr("Decisions"), QString::number(Measure::Allowed)}};
    for (const Measure measure : {Measure::Sockets, Measure::UpstreamErrors, Measure::UpstreamLatency})
        measures.emplace_back(SeriesCharts::nameOf(measure), QString::number(measure));
    m_traffic->setChoices(measures);

    auto *charts = new QWidget;
    auto *row = new QHBoxLayout(charts);
    row->setContentsMargins({});
    row->setSpacing(12);
    for (ChartPanel *panel : {m_traffic, m_addresses, m_tenants}) {
        row->addWidget(panel, 1);
        connect(panel, &ChartPanel::choiceChanged, this, [this] { m_poller->refresh(); });
    }
    auto *splitter = new QSplitter(Qt::Vertical);
    splitter->setObjectName("overviewSplitter");
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(charts);
    splitter->addWidget(makeTables());
    splitter->setSizes({1000, 1050});

    auto *layout = new QVBoxLayout(this);
    layout->addLayout(makeSummary());
    layout->addWidget(splitter, 1);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &OverviewPage::offerPolicies);
    offerPolicies();
    showSeries({});
}

QLayout *OverviewPage::makeSummary()
{
    auto *summary = new QHBoxLayout;
    for (int measure = 0; measure < Measure::MeasureCount; ++measure) {
        QLabel *figure = m_figures.emplace_back(Theme::plainLabel("figure" + QString::number(measure)));
        QFont large = figure->font();
        large.setPointSizeF(large.pointSizeF() * 1.4);
        large.setBold(true);
        figure->setFont(large);
        figure->setMinimumWidth(QFontMetrics(large).horizontalAdvance("00,000/s"));
        summary->addWidget(new QLabel(SeriesCharts::nameOf(Measure(measure))));
        summary->addWidget(figure, 1);
    }
    m_span->setObjectName("span");
    m_span->setAccessibleName(tr("Time span"));
    for (const auto &[text, seconds] : {std::pair(tr("Last minute"), 60),
                                        {tr("Last 10 minutes"), 600},
                                        {tr("Last hour"), 3600},
                                        {tr("Last 6 hours"), 21600},
                                        {tr("Last day"), 86400},
                                        {tr("Last 14 days"), 1209600}})
        m_span->addItem(text, seconds);
    connect(m_span, &QComboBox::currentIndexChanged, this, [this] { m_poller->refresh(); });
    summary->addWidget(m_span);
    return summary;
}

QWidget *OverviewPage::makeTables()
{
    auto *keys = new KeyTable(m_workspace);
    auto *tables = new QTabWidget;
    tables->setObjectName("overviewTables");
    tables->addTab(keys, tr("&Keys"));
    tables->addTab(new RouteList(m_workspace.control().monitoring(),
                                 [this](const SeenRoute &seen) {
                                     Q_EMIT limitRequested(shown(seen.method), shown(seen.path));
                                 }),
                   tr("&Routes Seen"));
    tables->addTab(new ActionList(m_workspace), tr("Key &Actions"));
    connect(keys, &KeyTable::eventsRequested, this, &OverviewPage::eventsRequested);
    for (ChartPanel *panel : {m_addresses, m_tenants}) {
        connect(panel, &ChartPanel::lineChosen, keys, [tables, keys](const QString &name) {
            tables->setCurrentWidget(keys);
            keys->search(name);
        });
    }
    return tables;
}

/// Besides its fullest limit, each policy that counts by an address or a tenant can be charted alone.
void OverviewPage::offerPolicies()
{
    const Node &file = m_workspace.policy().applied();
    std::vector<std::pair<QString, QString>> ofAddresses{{tr("Fullest limit"), shown(addressGroup)}};
    std::vector<std::pair<QString, QString>> ofTenants{{tr("Fullest limit"), shown(tenantGroup)}};
    for (const Node &policy : file["policies"].children) {
        const std::vector<std::string> key = policy["key"].texts();
        auto &choices = key.empty() || key == std::vector<std::string>{"ip"} ? ofAddresses : ofTenants;
        if (&choices == &ofAddresses || contains(key, "tenant") || key == file["tenant"].texts())
            choices.emplace_back(shown(policy.name), shown(policyGroupPrefix) + shown(policy.name));
    }
    m_addresses->setChoices(ofAddresses);
    m_tenants->setChoices(ofTenants);
}

SeriesQuery OverviewPage::query() const
{
    return {std::chrono::seconds(m_span->currentData().toInt()),
            {m_addresses->choice().toStdString(), m_tenants->choice().toStdString()}};
}

void OverviewPage::showSeries(const Series &series)
{
    const SeriesQuery asked = query();
    m_traffic->setContent(SeriesCharts::traffic(series, asked.span, Measure(m_traffic->choice().toInt())));
    m_addresses->setContent(SeriesCharts::usage(series, asked.span, asked.groups[0]));
    m_tenants->setContent(SeriesCharts::usage(series, asked.span, asked.groups[1]));
    showSummary(series);
}

void OverviewPage::showSummary(const Series &series)
{
    const bool isLive =
        !series.traffic.empty() && m_workspace.gateway().status().state != GatewayStatus::State::Stopped;
    for (int measure = 0; measure < Measure::MeasureCount; ++measure)
        m_figures[measure]->setText(
            isLive ? SeriesCharts::pointOf(series.traffic.back(), Measure(measure)).text : "–");
}

} // namespace headgate
