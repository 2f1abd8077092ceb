#include "ui/quotas/quota_chart.h"

#include "ui/theme/format.h"
#include "ui/widgets/chart_scale.h"

#include <QLineSeries>
#include <QMouseEvent>
#include <QValueAxis>

#include <algorithm>
#include <cmath>

namespace headgate {

QuotaChart::QuotaChart()
    : m_times(new QValueAxis), m_values(new QValueAxis), m_past(new QLineSeries),
      m_projection(new QLineSeries)
{
    setObjectName("quotaChart");
    setRenderHint(QPainter::Antialiasing);
    makeBare(*this, *m_times, *m_values);
    setMinimumSize(140, 5 * fontMetrics().height());
    m_times->setRange(0, 1);
    for (QLineSeries *series : {m_projection, m_past}) {
        chart()->addSeries(series);
        series->attachAxis(m_times);
        series->attachAxis(m_values);
    }
}

void QuotaChart::setCourse(QuotaCourse course, const TimeZone &zone)
{
    m_course = std::move(course);
    m_zone = zone;
    plot();
}

double QuotaChart::shareOf(WallTime time) const
{
    return std::chrono::duration<double>(time - m_course.start) / (m_course.end - m_course.start);
}

QPointF QuotaChart::placeOf(WallTime time, double used) const
{
    return {m_plot.left() + m_plot.width() * shareOf(time),
            std::round(m_plot.bottom() - m_plot.height() * used / m_values->max())};
}

void QuotaChart::plot()
{
    const int line = fontMetrics().height();
    const int gutter = fontMetrics().horizontalAdvance("0,000") + Space::small;
    m_plot = QRectF(viewport()->rect()).adjusted(gutter, std::round(line / 2.0), -1, -line - Space::tiny);
    if (!m_plot.isValid() || m_course.past.empty())
        return;
    chart()->setPlotArea(m_plot);

    const QuotaCourse::Point &now = m_course.past.back();
    const auto limit = static_cast<double>(m_course.limit.value_or(0));
    // Beyond the limit nothing more is admitted, so the projection ends there.
    const std::optional<WallTime> runsOut = m_course.runsOutAt();
    const bool isSpent = m_course.limit && now.used >= limit;
    const QuotaCourse::Point last = runsOut ? QuotaCourse::Point{*runsOut, limit}
                                    : m_course.projected && !isSpent
                                        ? QuotaCourse::Point{m_course.end, *m_course.projected}
                                        : now;
    const double highest = std::max({last.used, limit * 1.25, 4.0});
    m_gridStep = roundStep(highest / (m_plot.height() > 7 * line ? 4 : 2));
    m_values->setRange(0, highest);

    QList<QPointF> points;
    for (const auto &[time, used] : m_course.past)
        points += {shareOf(time), used};
    m_past->replace(points);
    m_past->setPen(QPen(Theme::colorOf(isSpent ? Tone::Refused : Tone::Accent), 1.8));
    m_projection->replace({points.back(), {shareOf(last.time), last.used}});
    m_projection->setPen(QPen(Theme::colorOf(runsOut ? Tone::Warning : Tone::Accent), 1.6, Qt::DotLine));
    viewport()->update();
}

QString QuotaChart::textOf(WallTime time) const
{
    const WallTime local = time + m_zone.stretchAt(time).offset;
    return m_course.end - m_course.start > 48h ? Format::date(m_zone.dateOf(time))
                                               : dateTimeOf(local).toUTC().time().toString().left(5);
}

void QuotaChart::drawTimes(QPainter &painter) const
{
    const Duration length = m_course.end - m_course.start;
    const Duration unit = length > 48h ? Duration(24h) : length > 2h ? Duration(1h) : Duration(5min);
    const double room = fontMetrics().horizontalAdvance(textOf(m_course.start)) + 2 * Space::large;
    const auto units = static_cast<int>(std::ceil(room / (m_plot.width() * shareOf(m_course.start + unit))));
    for (WallTime time = m_course.start; time < m_course.end; time += units * unit) {
        // By its middle, since a day can be an hour short or long.
        const QString text = textOf(unit == 24h ? time + 12h : time);
        const QRectF box(placeOf(time, 0) + QPointF(0, Space::tiny),
                         fontMetrics().size(0, text) + QSize(2, 0));
        if (box.right() <= m_plot.right())
            painter.drawText(box, text);
    }
}

void QuotaChart::drawBackground(QPainter *painter, const QRectF &rect)
{
    painter->fillRect(rect, Theme::colorOf(Theme::Surface::Card));
    if (m_course.past.empty() || !m_plot.isValid())
        return;
    painter->setFont(font());
    drawGrid(*painter, m_plot, m_values->max(), m_gridStep, axisText);
    drawTimes(*painter);
    if (m_course.limit)
        drawLimit(*painter, m_plot, placeOf(m_course.start, static_cast<double>(*m_course.limit)).y(),
                  counted(*m_course.limit));
}

void QuotaChart::drawForeground(QPainter *painter, const QRectF & /*rect*/)
{
    const std::vector<QuotaCourse::Point> &past = m_course.past;
    if (!m_pointer || past.size() < 2)
        return;
    const auto point = std::find_if(past.begin() + 1, past.end() - 1, [this](const QuotaCourse::Point &each) {
        return placeOf(each.time, 0).x() >= *m_pointer;
    });
    painter->setPen(Qt::NoPen);
    painter->setBrush(m_past->color());
    painter->drawEllipse(placeOf(point->time, point->used), 3.5, 3.5);
    painter->setFont(font());
    drawValues(*painter, m_plot, *m_pointer,
               {textOf(point->time - 1s) + ": +" + Format::number(point->used - point[-1].used),
                QCoreApplication::translate("QuotaChart", "In all: %1").arg(Format::number(point->used))});
}

void QuotaChart::resizeEvent(QResizeEvent *event)
{
    QChartView::resizeEvent(event);
    plot();
}

void QuotaChart::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        plot();
    QChartView::changeEvent(event);
}

void QuotaChart::mouseMoveEvent(QMouseEvent *event)
{
    m_pointer = event->position().x();
    viewport()->update();
}

void QuotaChart::leaveEvent(QEvent * /*event*/)
{
    m_pointer.reset();
    viewport()->update();
}

} // namespace headgate
