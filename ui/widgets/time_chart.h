// Values over clock time, as stacked bars or as lines. Dragging on it sets the console's time range.
#pragma once

#include "core/observe/telemetry/time_range.h"
#include "ui/model/time_selection.h"
#include "ui/theme/theme.h"

#include <QChartView>

class QAreaSeries;
class QLineSeries;
class QValueAxis;

namespace headgate {

struct ChartContent {
    struct Layer {
        QString name;
        Tone tone = Tone::Allowed;  ///< Lines are told apart by their order instead.
        std::vector<double> values; ///< For each step.
        bool operator==(const Layer &) const = default;
    };

    struct Mark {
        WallTime time;
        QString text;
        bool operator==(const Mark &) const = default;
    };

    Timeframe frame;
    std::vector<Layer> layers; ///< The lowest first.
    std::vector<Mark> marks;   ///< The newest first.
    std::optional<double> limit;
    QString limitText;
    QString emptyText;
};

class TimeChart final : public QChartView {
public:
    enum class Kind { Bars, PercentLines };

    TimeChart(const QString &name, const QString &accessibleName, Kind kind, TimeSelection &selection);

    void setContent(ChartContent content);
    [[nodiscard]] const ChartContent &content() const { return m_content; }

private:
    void plot();
    void plotBars();
    void plotLines();
    [[nodiscard]] double xOf(WallTime time) const;
    [[nodiscard]] double yOf(double value) const;
    [[nodiscard]] std::size_t stepAt(double x) const;
    void drawTimes(QPainter &painter) const;
    void drawMarks(QPainter &painter) const;
    void drawValuesAt(QPainter &painter, double x) const;

    void drawBackground(QPainter *painter, const QRectF &rect) override;
    void drawForeground(QPainter *painter, const QRectF &rect) override;
    void resizeEvent(QResizeEvent *event) override;
    void changeEvent(QEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;

    Kind m_kind;
    TimeSelection &m_selection;
    QValueAxis *m_steps;
    QValueAxis *m_values;
    std::vector<QAreaSeries *> m_bars;
    std::vector<QLineSeries *> m_lines;
    ChartContent m_content;
    QRectF m_plot;
    double m_gridStep = 1;
    bool m_isEmpty = true;
    std::optional<double> m_pointer;
    std::optional<double> m_dragStart;
};

} // namespace headgate
