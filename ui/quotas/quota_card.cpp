#include "ui/quotas/quota_card.h"

#include "ui/model/workspace.h"
#include "ui/quotas/quota_chart.h"
#include "ui/widgets/chart_scale.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <cmath>

namespace headgate {
namespace {

/// A projection has no more digits than it deserves.
double roughly(double value)
{
    const double unit = std::pow(10, std::max(0.0, std::floor(std::log10(std::max(value, 1.0))) - 1));
    return std::round(value / unit) * unit;
}

} // namespace

QuotaCard::QuotaCard(Workspace &workspace)
    : Card("quota"), m_workspace(workspace), m_title(Label::heading({})),
      m_outlook(Label::note({}, "quotaOutlook")), m_chart(new QuotaChart),
      m_poller(new Poller<UsagePage>(
          this, workspace.navigator(),
          [this](auto done) {
              m_workspace.control().usage().readUsage(
                  {.policy = m_limit.policy, .key = m_limit.key, .byDay = true}, std::move(done));
          },
          [this](const UsagePage &page) { showUsage(page); }))
{
    m_chart->setAccessibleName(tr("The quota's use in this period"));
    addRow({m_title, nullptr, m_outlook});
    body().addWidget(m_chart, 1);
}

void QuotaCard::setLimit(const ClientLimit &limit)
{
    const ClientLimit before = std::exchange(m_limit, limit);
    if (before.policy != limit.policy || before.key != limit.key || before.limit != limit.limit)
        m_poller->refresh();
}

void QuotaCard::showUsage(const UsagePage &page)
{
    UsageRow row = page.rows.empty()
                       ? UsageRow{.periodStart = m_limit.periodStart, .periodEnd = m_limit.periodEnd}
                       : page.rows[0];
    if (!row.periodStart || !row.periodEnd)
        return;
    const TimeZone zone = TimeZone::named(page.timeZone).value_or(TimeZone());
    const WallTime now = m_workspace.health().now();
    QuotaCourse course = QuotaCourse::of(row, zone, m_limit.limit, now);
    const bool isInDays = course.end - course.start > 48h;
    const auto when = [&](WallTime time) {
        return isInDays ? Format::date(zone.dateOf(time)) : Format::time(time, now);
    };
    const WallTime last = isInDays ? course.end - 1s : course.end;
    m_title->setText(tr("%1: %2 to %3").arg(Format::name(m_limit.policy), when(course.start), when(last)));
    m_title->setToolTip(tr("Its days are those of %1.").arg(shown(page.timeZone)));

    if (course.limit && course.past.back().used >= static_cast<double>(*course.limit))
        m_outlook->say(tr("used up"), Tone::Refused);
    else if (const std::optional<WallTime> out = course.runsOutAt())
        m_outlook->say(tr("runs out about %1").arg(when(*out)), Tone::Warning);
    else if (course.projected)
        m_outlook->say(tr("about %1 by the end").arg(axisText(roughly(*course.projected))), Tone::Muted);
    else
        m_outlook->say(row.used > 0 ? tr("too early to project") : tr("nothing used yet"), Tone::Muted);
    m_chart->setCourse(std::move(course), zone);
}

} // namespace headgate
