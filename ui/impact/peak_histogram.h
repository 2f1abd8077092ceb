// How many keys need how high a limit, with a limit that can be dragged across them.
#pragma once

#include "core/observe/tuning/comparison.h"

#include <QChartView>

class QAreaSeries;
class QValueAxis;

namespace headgate {

class PeakHistogram final : public QChartView {
    Q_OBJECT

public:
    PeakHistogram();

    /// `caption` stands under the axis. The scale holds still during a drag.
    void setImpact(const LimitImpact &limit, const QString &caption);
    /// Where a limit is drawn, in the viewport.
    [[nodiscard]] double xOf(Count limit) const;

Q_SIGNALS:
    void dragged(headgate::Count limit);
    void dropped();

private:
    void rescale();
    void plot();
    [[nodiscard]] double yOf(double keys) const;
    void drawLimit(QPainter &painter) const;

    void drawBackground(QPainter *painter, const QRectF &rect) override;
    void drawForeground(QPainter *painter, const QRectF &rect) override;
    void resizeEvent(QResizeEvent *event) override;
    void changeEvent(QEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;

    QValueAxis *m_limits;
    QValueAxis *m_keys;
    std::array<QAreaSeries *, 2> m_areas{}; ///< All keys, and over those the ones within the limit.
    std::vector<LimitImpact::Peak> m_peaks;
    QString m_caption;
    QRectF m_plot;
    Count m_limit = 0;
    std::optional<Count> m_today;
    Count m_binWidth = 1;
    Count m_top = 10; ///< Higher peaks are in a last bin, after it.
    bool m_isWatched = false;
    bool m_isDragging = false;
};

} // namespace headgate
