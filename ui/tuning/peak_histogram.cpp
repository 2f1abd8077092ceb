#include "ui/tuning/peak_histogram.h"

#include "ui/widgets/controls.h"

#include <QMouseEvent>
#include <QPainter>

#include <cmath>

namespace headgate {

PeakHistogram::PeakHistogram()
{
    setObjectName("peakHistogram");
    setAccessibleName(tr("Keys by their peak use"));
    setCursor(Qt::SplitHCursor);
    setMinimumSize(320, 10 * fontMetrics().height());
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void PeakHistogram::setPeaks(const std::vector<Count> &peaks, std::optional<Count> today)
{
    constexpr int maxBars = 48;
    m_today = today == unlimited ? std::nullopt : today;
    m_top = std::clamp<Count>(2 * std::max(peaks.empty() ? 0 : peaks.front(), m_today.value_or(0)), 10,
                              highestLimit);
    m_bars.clear();
    m_tallest = 1;
    auto next = peaks.rbegin();
    for (int bar = 1; bar <= maxBars; ++bar) {
        const Count from = m_bars.empty() ? 0 : m_bars.back().to;
        const Count to = limitAt(double(bar) / maxBars);
        if (to == from)
            continue;
        const auto first = std::exchange(next, std::upper_bound(next, peaks.rend(), to));
        m_bars.push_back({from, to, next - first});
        m_tallest = std::max(m_tallest, m_bars.back().keys);
    }
    update();
}

void PeakHistogram::setLimit(Count limit)
{
    m_limit = limit;
    update();
}

double PeakHistogram::placeOf(Count limit) const
{
    return std::min(1.0, std::log1p(double(limit)) / std::log1p(double(m_top)));
}

Count PeakHistogram::limitAt(double place) const
{
    return std::llround(std::expm1(std::clamp(place, 0.0, 1.0) * std::log1p(double(m_top))));
}

double PeakHistogram::xOf(Count limit) const
{
    return plot().left() + placeOf(limit) * plot().width();
}

QRectF PeakHistogram::plot() const
{
    const double line = fontMetrics().height();
    return QRectF(rect()).adjusted(line / 2, 2.5 * line, -line / 2, -2.5 * line);
}

void PeakHistogram::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), palette().base());
    if (!isEnabled())
        return;
    const QRectF area = plot();
    const QColor refused = Theme::colorOf(Tone::Refused);
    for (const Bar &bar : m_bars) {
        if (bar.keys == 0)
            continue;
        const double height = std::max(3.0, area.height() * double(bar.keys) / double(m_tallest));
        QRectF box(xOf(bar.from) + 1, area.bottom() - height, xOf(bar.to) - xOf(bar.from) - 1, height);
        painter.fillRect(box, palette().highlight());
        box.setLeft(std::max(box.left(), xOf(m_limit)));
        if (bar.to > m_limit)
            painter.fillRect(box, refused);
    }
    paintAxes(painter);
    if (m_today)
        paintLine(painter, *m_today, tr("today: %1"), 1, QPen(palette().text(), 1, Qt::DashLine));
    paintLine(painter, m_limit, tr("limit: %1"), 0, QPen(palette().text(), 2));
}

void PeakHistogram::paintAxes(QPainter &painter) const
{
    const QRectF area = plot();
    painter.setPen(palette().color(QPalette::Text));
    painter.drawLine(area.bottomLeft(), area.bottomRight());
    double free = 0;
    for (Count decade = 1; decade <= m_top; decade *= 10) {
        for (const Count tick : {decade, 2 * decade, 5 * decade}) {
            const double x = xOf(tick);
            const double half = fontMetrics().horizontalAdvance(counted(tick)) / 2.0;
            if (tick > m_top || x - half < free || x + half > width())
                continue;
            painter.drawLine(QLineF(x, area.bottom(), x, area.bottom() + 3));
            painter.drawText(QPointF(x - half, area.bottom() + 3 + fontMetrics().ascent()), counted(tick));
            free = x + half + fontMetrics().height();
        }
    }
    painter.drawText(rect().adjusted(0, 0, 0, -2), Qt::AlignBottom | Qt::AlignHCenter,
                     tr("Keys by their peak use. The tallest bar stands for %L1.").arg(m_tallest));
}

void PeakHistogram::paintLine(QPainter &painter, Count limit, const QString &caption, int row,
                              const QPen &pen) const
{
    const QString text = caption.arg(counted(limit));
    const double x = xOf(limit);
    const double top = 3 + row * fontMetrics().height();
    const double length = fontMetrics().horizontalAdvance(text);
    const bool isLeft = x - length - 5 > 0 && ((row == 1 && limit < m_limit) || x + length + 5 > width());
    painter.setPen(pen);
    painter.drawLine(QLineF(x, top, x, plot().bottom()));
    painter.drawText(QPointF(isLeft ? x - length - 5 : x + 5, top + fontMetrics().ascent()), text);
}

void PeakHistogram::mousePressEvent(QMouseEvent *event)
{
    mouseMoveEvent(event);
}

void PeakHistogram::mouseMoveEvent(QMouseEvent *event)
{
    if (event->buttons().testFlag(Qt::LeftButton))
        Q_EMIT dragged(limitAt((event->position().x() - plot().left()) / plot().width()));
}

} // namespace headgate
