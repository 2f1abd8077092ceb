#include "ui/widgets/sparkline.h"

#include <QPainter>

namespace headgate {

void Sparkline::setValues(std::vector<double> values, Tone tone)
{
    if (values == m_values && tone == m_tone)
        return;
    m_values = std::move(values);
    m_tone = tone;
    update();
}

void Sparkline::paintEvent(QPaintEvent * /*event*/)
{
    if (m_values.size() < 2)
        return;
    const double highest = std::ranges::max(m_values);
    const QRectF area = QRectF(rect()).adjusted(1, 2, -1, -2);
    const double pitch = area.width() / static_cast<double>(m_values.size() - 1);
    QPolygonF line;
    for (const double value : m_values)
        line << QPointF(area.left() + pitch * static_cast<double>(line.size()),
                        area.bottom() - (highest > 0 ? area.height() * value / highest : 0));
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(highest > 0 ? Theme::colorOf(m_tone) : Theme::colorOf(Theme::Surface::Line), 1.4));
    painter.drawPolyline(line);
}

} // namespace headgate
