// Named lines over a span of time that ends now.
#pragma once

#include "core/base/duration.h"

#include <QChartView>

class QLineSeries;
class QValueAxis;

namespace headgate {

struct ChartLine {
    struct Point {
        WallTime time;
        double value = 0;
        QString text; ///< The value in words.
    };

    QString name;
    std::vector<Point> points;
    QColor color;
};

struct ChartContent {
    WallTime end;
    Duration span = 1min;
    Duration step = 1s; ///< A line breaks where a step has no point.
    bool isPercent = false;
    std::vector<ChartLine> lines;
};

/// It draws no names: Qt Charts reads labels as HTML, and names come from clients.
class TimeChart final : public QChartView {
    Q_OBJECT

public:
    TimeChart();

    void setContent(ChartContent content);
    [[nodiscard]] const ChartContent &content() const { return m_content; }

private:
    void changeEvent(QEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void followPalette();
    /// Draws with the next of the series, which are used again from one content to the next.
    void draw(const QList<QPointF> &points, const QPen &pen);
    [[nodiscard]] Duration timeUnit() const;

    QValueAxis *m_time;
    QValueAxis *m_value;
    std::vector<QLineSeries *> m_series;
    std::size_t m_seriesInUse = 0;
    ChartContent m_content;
};

} // namespace headgate
