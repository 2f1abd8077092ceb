// How many keys need how high a limit, on a logarithmic axis, with a limit that can be dragged across it.
#pragma once

#include "core/base/usage.h"

#include <QWidget>

namespace headgate {

class PeakHistogram final : public QWidget {
    Q_OBJECT

public:
    PeakHistogram();

    /// `peaks` has the highest first.
    void setPeaks(const std::vector<Count> &peaks, std::optional<Count> today);
    void setLimit(Count limit);

    /// These two convert between a limit and its place on the axis, from 0 to 1.
    [[nodiscard]] double placeOf(Count limit) const;
    [[nodiscard]] Count limitAt(double place) const;
    /// Where a limit is drawn, in the widget.
    [[nodiscard]] double xOf(Count limit) const;

Q_SIGNALS:
    void dragged(headgate::Count limit);

private:
    /// The keys whose peak is above `from`, and at most `to`.
    struct Bar {
        Count from;
        Count to;
        qlonglong keys;
    };

    void paintEvent(QPaintEvent *event) override;
    void mousePressEvent(QMouseEvent *event) override;
    void mouseMoveEvent(QMouseEvent *event) override;
    [[nodiscard]] QRectF plot() const;
    void paintAxes(QPainter &painter) const;
    void paintLine(QPainter &painter, Count limit, const QString &caption, int row, const QPen &pen) const;

    std::vector<Bar> m_bars;
    qlonglong m_tallest = 1;
    Count m_top = 10;
    Count m_limit = 0;
    std::optional<Count> m_today;
};

} // namespace headgate
