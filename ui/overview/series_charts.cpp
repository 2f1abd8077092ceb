#include "ui/overview/series_charts.h"

#include "ui/theme/theme.h"

namespace headgate {

QString SeriesCharts::nameOf(Measure measure)
{
    return std::array{tr("Allowed"), tr("Refused"), tr("Open sockets"), tr("Upstream errors"),
                      tr("Upstream latency")}
        .at(measure);
}

ChartLine::Point SeriesCharts::pointOf(const Series::Traffic &traffic, Measure measure)
{
    const Counts &counts = traffic.counts;
    const auto number = [](double value) {
        return QLocale().toString(value, 'f', value > 0 && value < 9.95 ? 1 : 0);
    };
    if (measure == Sockets)
        return {traffic.time, double(traffic.openSockets),
                QLocale().toString(qlonglong(traffic.openSockets))};
    if (measure == UpstreamLatency) {
        const double mean = std::chrono::duration<double, std::milli>(counts.upstreamTime).count() /
                            double(std::max<std::uint64_t>(counts.upstreamAnswers, 1));
        return {traffic.time, mean, tr("%1 ms").arg(number(mean))};
    }
    const std::uint64_t count = measure == Allowed   ? counts.allowed
                                : measure == Refused ? counts.refused
                                                     : counts.upstreamFaults;
    const double rate =
        double(count) / std::chrono::duration<double>(std::max<Duration>(traffic.served, 1ms)).count();
    return {traffic.time, rate, tr("%1/s").arg(number(rate))};
}

ChartContent SeriesCharts::traffic(const Series &series, Duration span, Measure measure)
{
    ChartContent content{series.end, span, series.step};
    for (const Measure each : measure == Allowed ? std::vector{Allowed, Refused} : std::vector{measure}) {
        ChartLine &line = content.lines.emplace_back(ChartLine{nameOf(each)});
        for (const Series::Traffic &traffic : series.traffic)
            line.points.push_back(pointOf(traffic, each));
    }
    return content;
}

ChartContent SeriesCharts::usage(const Series &series, Duration span, const std::string &group)
{
    ChartContent content{series.end, span, series.step, !group.starts_with(policyGroupPrefix)};
    const auto lines = series.usage.find(group);
    if (lines == series.usage.end())
        return content;
    for (const Series::Line &stored : lines->second) {
        ChartLine &line = content.lines.emplace_back(ChartLine{shown(stored.name)});
        for (const Series::Point &point : stored.points) {
            const double percent = percentUsed(point.used, point.limit);
            const QString amount = point.limit == unlimited
                                       ? QLocale().toString(qlonglong(point.used))
                                       : tr("%L1 of %L2").arg(point.used).arg(point.limit);
            if (content.isPercent)
                line.points.push_back(
                    {point.time, percent,
                     tr("%1% (%2 in %3)")
                         .arg(QString::number(qlonglong(percent)), amount, shown(point.policy))});
            else
                line.points.push_back({point.time, double(point.used), amount});
        }
    }
    return content;
}

} // namespace headgate
