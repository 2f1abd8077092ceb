// Named lines over the last minute.
#pragma once

#include "core/base/duration.h"

#include <QChartView>

#include <map>

class QLineSeries;
class QValueAxis;

namespace headgate {

/// It draws no names: Qt Charts reads labels as HTML, and names come from clients.
class TimeChart final : public QChartView {
    Q_OBJECT

public:
    enum class Scale { Percent, Rate };

    explicit TimeChart(Scale scale);

    /// Adds a point to each line in `values`. A line that is not among them is removed.
    void add(WallTime time, const std::vector<std::pair<QString, double>> &values);
    [[nodiscard]] QColor colorOf(const QString &name) const { return m_lines.at(name).color; }

private:
    struct Line {
        QLineSeries *series;
        QColor color;
        QList<QPointF> points; ///< Seconds since the epoch, and values.
    };

    QLineSeries *addSeries(const QPen &pen);
    [[nodiscard]] QColor unusedColor() const;

    Scale m_scale;
    QValueAxis *m_time;
    QValueAxis *m_value;
    std::map<QString, Line> m_lines;
};

} // namespace headgate
