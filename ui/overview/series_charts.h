// From the gateway's series to what charts and figures show.
#pragma once

#include "core/observe/telemetry/usage.h"
#include "ui/overview/time_chart.h"

#include <QCoreApplication>

namespace headgate {

class SeriesCharts {
    Q_DECLARE_TR_FUNCTIONS(SeriesCharts)

public:
    enum Measure { Allowed, Refused, Sockets, UpstreamErrors, UpstreamLatency, MeasureCount };

    [[nodiscard]] static QString nameOf(Measure measure);
    [[nodiscard]] static ChartLine::Point pointOf(const Series::Traffic &traffic, Measure measure);

    /// Allowed and refused are always shown together.
    [[nodiscard]] static ChartContent traffic(const Series &series, Duration span, Measure measure);
    [[nodiscard]] static ChartContent usage(const Series &series, Duration span, const std::string &group);
};

} // namespace headgate
