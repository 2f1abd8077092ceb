#include "ui/overview/overview_page.h"

#include "ui/events/event_text.h"
#include "ui/model/workspace.h"
#include "ui/overview/attention_card.h"
#include "ui/overview/headlines.h"
#include "ui/overview/latest_events.h"
#include "ui/overview/usage_card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QSplitter>

namespace headgate {

OverviewPage::OverviewPage(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_headlines(new Headlines),
      m_chart(new TimeChart("trafficChart", tr("Traffic"), TimeChart::Kind::Bars, workspace.time()))
{
    auto *traffic = new Card;
    traffic->addRow(
        {Label::heading(tr("Traffic")), Label::note(tr("a second · drag to choose a time")), nullptr,
         Label::swatch(tr("Allowed"), Tone::Allowed), Label::swatch(tr("Would refuse"), Tone::Warning),
         Label::swatch(tr("Refused"), Tone::Refused), Label::swatch(tr("Upstream failed"), Tone::Fault)});
    traffic->body().addWidget(m_chart, 1);
    QSplitter *usage = splitter("usagePanes", Qt::Horizontal,
                                {{new UsageCard(workspace, ClientKind::Tenant), 46},
                                 {new UsageCard(workspace, ClientKind::Address), 54}});
    QSplitter *charts = splitter("overviewRows", Qt::Vertical, {{traffic, 39}, {usage, 61}});
    QVBoxLayout *column = columnIn(this);
    column->addWidget(new AttentionCard(workspace, commands));
    column->addWidget(m_headlines);
    column->addWidget(
        splitter("overviewPanes", Qt::Horizontal, {{charts, 76}, {new LatestEvents(workspace), 24}}), 1);

    const auto showHeadlines = [this] {
        m_headlines->setReports(m_traffic, m_workspace.time().isLive() ? &m_latest : nullptr);
    };
    new Poller<TrafficReport>(
        this, workspace.navigator(),
        [this](auto done) { m_workspace.reports().readTraffic(m_workspace.time().range(), std::move(done)); },
        [this, showHeadlines](TrafficReport report) {
            m_traffic = std::move(report);
            showTraffic();
            showHeadlines();
        });
    new Poller<TrafficReport>(
        this, workspace.navigator(),
        [this](auto done) { m_workspace.reports().readTraffic({10s}, std::move(done)); },
        [this, showHeadlines](TrafficReport report) {
            m_latest = std::move(report);
            showHeadlines();
        });
}

void OverviewPage::showTraffic()
{
    ChartContent content{
        .frame = m_traffic.frame,
        .layers = {{tr("Allowed"), Tone::Allowed},
                   {tr("Would refuse"), Tone::Warning},
                   {tr("Refused"), Tone::Refused},
                   {tr("Upstream failed"), Tone::Fault}},
        .marks = EventText::marksOf(m_traffic.changes),
        .emptyText =
            tr("No traffic in this range. Send a request through the gateway, or choose a longer range.")};
    m_traffic.steps.resize(m_traffic.frame.steps());
    for (const TrafficStep &step : m_traffic.steps) {
        const std::array counts{step.allowed - std::min(step.allowed, step.wouldRefuse + step.failed),
                                step.wouldRefuse, step.refused, step.failed};
        for (std::size_t layer = 0; layer < counts.size(); ++layer)
            content.layers[layer].values.push_back(
                perSecond(counts.at(layer), std::max<Duration>(step.served, 1s)));
    }
    m_chart->setContent(std::move(content));
}

} // namespace headgate
