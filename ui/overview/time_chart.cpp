#include "ui/overview/time_chart.h"

#include "ui/theme/theme.h"

#include <QGraphicsLayout>
#include <QLineSeries>
#include <QToolTip>
#include <QValueAxis>

#include <cmath>

namespace headgate {
namespace {

constexpr std::size_t maxSeries = 48;
constexpr int valueSteps = 4;

/// The least top for an axis whose steps are round whole numbers.
double roundTop(double highest)
{
    const double magnitude = std::pow(10, std::max(0.0, std::floor(std::log10(highest / valueSteps))));
    return valueSteps * magnitude * std::max(1.0, std::ceil(highest / valueSteps / magnitude));
}

} // namespace

TimeChart::TimeChart() : m_time(new QValueAxis), m_value(new QValueAxis)
{
    setRenderHint(QPainter::Antialiasing);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setMinimumSize(200, 110);
    chart()->legend()->hide();
    chart()->setBackgroundVisible(false);
    chart()->setMargins({0, 0, 0, 0});
    chart()->layout()->setContentsMargins(0, 0, 0, 0);
    for (QValueAxis *axis : {m_time, m_value}) {
        axis->setTruncateLabels(false);
        axis->setLineVisible(false);
        chart()->addAxis(axis, axis == m_time ? Qt::AlignBottom : Qt::AlignLeft);
    }
    m_value->setTickType(QValueAxis::TicksDynamic);
    m_value->setTickInterval(1);
    m_time->setTickCount(3);
    followPalette();
    setContent({});
}

void TimeChart::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        followPalette();
    QChartView::changeEvent(event);
}

void TimeChart::followPalette()
{
    QColor grid = palette().color(QPalette::Text);
    grid.setAlpha(35);
    setBackgroundBrush(palette().base());
    for (QValueAxis *axis : {m_time, m_value}) {
        axis->setLabelsColor(palette().color(QPalette::Text));
        axis->setGridLineColor(grid);
    }
}

Duration TimeChart::timeUnit() const
{
    return m_content.span > 48h    ? 24h
           : m_content.span > 2h   ? 1h
           : m_content.span > 2min ? 1min
                                   : Duration(1s);
}

void TimeChart::draw(const QList<QPointF> &points, const QPen &pen)
{
    if (m_seriesInUse == m_series.size()) {
        QLineSeries *added = m_series.emplace_back(new QLineSeries);
        chart()->addSeries(added);
        added->attachAxis(m_time);
        added->attachAxis(m_value);
    }
    QLineSeries *series = m_series[m_seriesInUse++];
    series->setPen(pen);
    series->setPointsVisible(points.size() == 1);
    series->setMarkerSize(2);
    series->replace(points);
}

void TimeChart::setContent(ChartContent content)
{
    m_content = std::move(content);
    const Duration unit = timeUnit();
    const auto inUnits = [unit](Duration time) { return std::chrono::duration<double>(time) / unit; };
    const double start = -inUnits(m_content.span);
    m_time->setRange(start, 0);
    m_time->setLabelFormat(unit == 24h    ? tr("%g d")
                           : unit == 1h   ? tr("%g h")
                           : unit == 1min ? tr("%g min")
                                          : tr("%g s"));
    m_value->setLabelFormat(m_content.isPercent ? "%d%" : "%d");

    const std::size_t wereInUse = std::exchange(m_seriesInUse, 0);
    for (const int percent : {warningPercent, criticalPercent}) {
        if (m_content.isPercent)
            draw({{start, double(percent)}, {0, double(percent)}},
                 QPen(Theme::colorOf(bandOf(percent)), 1, Qt::DashLine));
    }
    double highest = 1;
    for (const ChartLine &line : m_content.lines) {
        QList<QPointF> run;
        for (std::size_t i = 0; i < line.points.size(); ++i) {
            const ChartLine::Point &point = line.points[i];
            run.append({inUnits(point.time - m_content.end),
                        m_content.isPercent ? std::min(point.value, 100.0) : point.value});
            highest = std::max(highest, point.value);
            const bool isLast = i + 1 == line.points.size();
            if (isLast ||
                (line.points[i + 1].time - point.time > 2 * m_content.step && m_seriesInUse < maxSeries))
                draw(std::exchange(run, {}), QPen(line.color, 2));
        }
    }
    for (std::size_t i = m_seriesInUse; i < wereInUse; ++i)
        m_series[i]->clear();
    // With a little room above the top, so that a line that runs along it is not cut in half.
    const double top = m_content.isPercent ? 100 : roundTop(highest);
    if (top > m_value->max()) // Else, for a moment, the axis would make a tick for each old interval.
        m_value->setTickInterval(top / valueSteps);
    m_value->setRange(0, top * 1.03);
    m_value->setTickInterval(top / valueSteps);
}

void TimeChart::mouseMoveEvent(QMouseEvent *event)
{
    const QRectF plot = chart()->plotArea();
    const double before = (plot.right() - event->position().x()) / plot.width();
    const WallTime time = m_content.end - std::chrono::duration_cast<Duration>(m_content.span * before);
    QStringList values;
    for (const ChartLine &line : m_content.lines) {
        for (const ChartLine::Point &point : line.points) {
            if (point.time - m_content.step / 2 <= time && time < point.time + m_content.step / 2)
                values.append(tr("%1: %2").arg(line.name, point.text));
        }
    }
    if (!values.isEmpty())
        values.prepend(dateTimeOf(time).toString(m_content.span > 24h ? "yyyy-MM-dd HH:mm" : "HH:mm:ss"));
    QToolTip::showText(event->globalPosition().toPoint(), Theme::toolTip(values.join('\n')), this);
}

} // namespace headgate
