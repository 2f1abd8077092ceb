#include "ui/overview/overview_page.h"

#include "ui/overview/time_chart.h"
#include "ui/overview/usage_panel.h"

#include <QGridLayout>
#include <QLabel>

namespace headgate {

OverviewPage::OverviewPage(Control &control)
    : m_summary(new QLabel(tr("Start the gateway to see its traffic."))),
      m_traffic(new TimeChart(TimeChart::Scale::Rate)),
      m_addresses(new UsagePanel(tr("Usage per IP"), tr("Address"))),
      m_tenants(new UsagePanel(tr("Usage per tenant"), tr("Tenant")))
{
    m_summary->setObjectName("trafficSummary");
    m_addresses->setObjectName("addressUsage");
    m_tenants->setObjectName("tenantUsage");
    auto *traffic = new QGroupBox(tr("Decisions per second"));
    m_traffic->setAccessibleName(traffic->title());
    auto *trafficLayout = new QVBoxLayout(traffic);
    trafficLayout->addWidget(m_summary);
    trafficLayout->addWidget(m_traffic, 1);

    auto *layout = new QGridLayout(this);
    layout->addWidget(traffic, 0, 0, 1, 2);
    layout->addWidget(m_addresses, 1, 0);
    layout->addWidget(m_tenants, 1, 1);
    layout->setRowStretch(0, 1);
    layout->setRowStretch(1, 2);

    connect(&control, &Control::activityReported, this, [this](const Activity &activity) { add(activity); });
    connect(&control, &Control::usageSampled, this, [this](const UsageSample &sample) { add(sample); });
    connect(&control, &Control::statusChanged, this, [this] { m_lastSample.reset(); });
}

void OverviewPage::add(const Activity &activity)
{
    m_sinceSample += activity.counts;
    m_openConnections = activity.openConnections;
}

void OverviewPage::add(const UsageSample &sample)
{
    m_addresses->add(sample.time, sample.addresses);
    m_tenants->add(sample.time, sample.tenants);

    const Duration elapsed = sample.time - std::exchange(m_lastSample, sample.time).value_or(sample.time);
    const double seconds = std::chrono::duration<double>(elapsed > 0s ? elapsed : 1s).count();
    const Counts counts = std::exchange(m_sinceSample, {});
    const double allowed = static_cast<double>(counts.allowed) / seconds;
    const double refused = static_cast<double>(counts.refused) / seconds;
    m_traffic->add(sample.time, {{"allowed", allowed}, {"refused", refused}});

    const auto swatch = [this](const QString &line) {
        return QString("<span style='color:%1'>■</span> ").arg(m_traffic->colorOf(line).name());
    };
    m_summary->setText(QStringList{swatch("allowed") + tr("%L1 allowed").arg(qRound64(allowed)),
                                   swatch("refused") + tr("%L1 refused").arg(qRound64(refused)),
                                   tr("open connections: %L1").arg(m_openConnections),
                                   tr("upstream faults: %L1").arg(counts.upstreamFaults)}
                           .join("&emsp;&emsp;"));
}

} // namespace headgate
