// A quota's use over its period as a rising line, with its projection and its limit.
#pragma once

#include "ui/quotas/quota_course.h"

#include <QChartView>

class QLineSeries;
class QValueAxis;

namespace headgate {

class QuotaChart final : public QChartView {
public:
    QuotaChart();

    /// Its days are those of `zone`.
    void setCourse(QuotaCourse course, const TimeZone &zone);
    [[nodiscard]] const QuotaCourse &course() const { return m_course; }

private:
    void plot();
    [[nodiscard]] double shareOf(WallTime time) const;
    [[nodiscard]] QPointF placeOf(WallTime time, double used) const;
    [[nodiscard]] QString textOf(WallTime time) const;
    void drawTimes(QPainter &painter) const;
    void drawBackground(QPainter *painter, const QRectF &rect) override;
    void drawForeground(QPainter *painter, const QRectF &rect) override;
    void resizeEvent(QResizeEvent *event) override;
    void changeEvent(QEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void leaveEvent(QEvent *event) override;

    QValueAxis *m_times;
    QValueAxis *m_values;
    QLineSeries *m_past;
    QLineSeries *m_projection;
    QuotaCourse m_course;
    TimeZone m_zone;
    QRectF m_plot;
    double m_gridStep = 1;
    std::optional<double> m_pointer;
};

} // namespace headgate
