// The five numbers that say how the gateway is doing, each with its course over the range.
#pragma once

#include "core/observe/telemetry/traffic_report.h"
#include "ui/theme/theme.h"

#include <QWidget>

namespace headgate {

class Label;
class Sparkline;

class Headlines final : public QWidget {
    Q_OBJECT

public:
    Headlines();

    /// With a report of the `latest` seconds, the numbers are of those. Without, they are of the whole range,
    /// and say so.
    void setReports(const TrafficReport &range, const TrafficReport *latest);

private:
    struct Tile {
        Label *caption;
        Label *figure;
        Label *note;
        Sparkline *course;
    };

    std::vector<Tile> m_tiles;
};

} // namespace headgate
