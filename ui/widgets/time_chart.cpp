#include "ui/widgets/time_chart.h"

#include "ui/theme/format.h"
#include "ui/widgets/chart_scale.h"

#include <QAreaSeries>
#include <QLineSeries>
#include <QValueAxis>

namespace headgate {

TimeChart::TimeChart(const QString &name, const QString &accessibleName, Kind kind, TimeSelection &selection)
    : m_kind(kind), m_selection(selection), m_steps(new QValueAxis), m_values(new QValueAxis)
{
    setObjectName(name);
    setAccessibleName(accessibleName);
    setRenderHint(QPainter::Antialiasing, kind == Kind::PercentLines);
    makeBare(*this, *m_steps, *m_values);
    setMinimumSize(160, 5 * fontMetrics().height());
}

void TimeChart::setContent(ChartContent content)
{
    const bool isSame = content.frame.from == m_content.frame.from &&
                        content.frame.step == m_content.frame.step && content.layers == m_content.layers &&
                        content.marks == m_content.marks && content.limitText == m_content.limitText &&
                        content.emptyText == m_content.emptyText;
    if (isSame || m_dragStart)
        return;
    m_content = std::move(content);
    plot();
}

void TimeChart::plot()
{
    const int line = fontMetrics().height();
    const int gutter = fontMetrics().horizontalAdvance("0,000") + Space::small;
    m_plot = QRectF(viewport()->rect()).adjusted(gutter, std::round(line / 2.0), -1, -line - Space::tiny);
    if (!m_plot.isValid())
        return;
    chart()->setPlotArea(m_plot);
    double highest = 0;
    for (std::size_t step = 0; step < m_content.frame.steps(); ++step) {
        double sum = 0;
        for (const ChartContent::Layer &layer : m_content.layers)
            sum += layer.values.at(step);
        highest = std::max(highest, sum);
    }
    m_isEmpty = highest == 0;
    highest = m_kind == Kind::Bars ? std::max(highest, m_content.limit.value_or(0) * 1.15) : 100;
    const double gridLines = m_plot.height() > 7 * line ? 4 : 2;
    m_gridStep =
        m_kind == Kind::Bars ? roundStep(highest > 0 ? highest / gridLines : 1) : highest / gridLines;
    m_values->setRange(0, m_gridStep * std::max(1.0, std::ceil(highest / m_gridStep)));
    m_steps->setRange(0, static_cast<double>(std::max<std::size_t>(m_content.frame.steps(), 1)));
    m_kind == Kind::Bars ? plotBars() : plotLines();
    viewport()->update();
}

/// A layer is one area whose outline runs round all its bars, in place of hundreds of items.
void TimeChart::plotBars()
{
    const std::size_t steps = m_content.frame.steps();
    while (m_bars.size() < m_content.layers.size()) {
        QAreaSeries *area = m_bars.emplace_back(new QAreaSeries);
        area->setUpperSeries(new QLineSeries(area));
        chart()->addSeries(area);
        area->attachAxis(m_steps);
        area->attachAxis(m_values);
        area->setPen(Qt::NoPen);
    }
    const double pitch = m_plot.width() / m_steps->max();
    const double pixel = m_values->max() / m_plot.height();
    std::vector<double> tops(steps);
    // Later series are drawn over earlier ones, so the lowest layer is the last.
    for (std::size_t i = 0; i < m_bars.size(); ++i) {
        QAreaSeries *area = m_bars[m_bars.size() - 1 - i];
        QList<QPointF> outline{{0, 0}};
        for (std::size_t step = 0; i < m_content.layers.size() && step < steps; ++step) {
            const double value = m_content.layers[i].values[step];
            if (value <= 0)
                continue;
            const double top = tops[step] = std::min(tops[step] + std::max(value, pixel), m_values->max());
            const double left = std::round(static_cast<double>(step) * pitch) / pitch;
            const double right =
                (std::round(static_cast<double>(step + 1) * pitch) - (pitch > 3 ? 1 : 0)) / pitch;
            outline += {{left, 0}, {left, top}, {right, top}, {right, 0}};
        }
        area->upperSeries()->replace(outline);
        if (i < m_content.layers.size())
            area->setBrush(Theme::colorOf(m_content.layers[i].tone));
    }
}

void TimeChart::plotLines()
{
    while (m_lines.size() < m_content.layers.size()) {
        QLineSeries *line = m_lines.emplace_back(new QLineSeries);
        chart()->addSeries(line);
        line->attachAxis(m_steps);
        line->attachAxis(m_values);
    }
    for (std::size_t i = 0; i < m_lines.size(); ++i) {
        QList<QPointF> points;
        for (std::size_t step = 0; i < m_content.layers.size() && step < m_content.frame.steps(); ++step)
            points +=
                {static_cast<double>(step) + 0.5, std::clamp(m_content.layers[i].values[step], 0.5, 99.5)};
        m_lines[i]->setPen(QPen(Theme::seriesColor(i), 1.6));
        m_lines[i]->replace(points);
    }
}

double TimeChart::xOf(WallTime time) const
{
    const double steps = std::chrono::duration<double>(time - m_content.frame.from) / m_content.frame.step;
    return std::round(m_plot.left() + m_plot.width() * steps / m_steps->max());
}

double TimeChart::yOf(double value) const
{
    return std::round(m_plot.bottom() - m_plot.height() * value / m_values->max());
}

std::size_t TimeChart::stepAt(double x) const
{
    return static_cast<std::size_t>(
        std::clamp((x - m_plot.left()) / m_plot.width() * m_steps->max(), 0.0, m_steps->max() - 1));
}

void TimeChart::drawBackground(QPainter *painter, const QRectF &rect)
{
    painter->fillRect(rect, Theme::colorOf(Theme::Surface::Card));
    painter->setFont(font());
    drawGrid(*painter, m_plot, m_values->max(), m_gridStep,
             m_kind == Kind::Bars ? axisText : Format::percent);
    if (m_content.frame.steps() > 0)
        drawTimes(*painter);
}

void TimeChart::drawTimes(QPainter &painter) const
{
    constexpr std::array<Duration, 15> intervals{5s, 15s, 30s, 1min, 2min, 5min, 15min, 30min,
                                                 1h, 3h,  6h,  12h,  24h,  48h,  168h};
    const Timeframe &frame = m_content.frame;
    const int room = fontMetrics().horizontalAdvance("00:00:00") + Space::large;
    const Duration interval = *std::find_if(intervals.begin(), intervals.end() - 1, [&](Duration each) {
        return xOf(frame.from + each) - m_plot.left() >= room;
    });
    const Duration offset = std::chrono::seconds(dateTimeOf(frame.from).offsetFromUtc());
    for (WallTime time = roundedUpToStep(frame.from + offset, interval) - offset; time <= frame.to;
         time += interval) {
        const bool isMidnight = (time + offset).time_since_epoch() % 24h == 0s;
        const QString text = isMidnight ? Format::date(time) : Format::time(time, time, interval < 1min);
        const double width = fontMetrics().horizontalAdvance(text) + 2;
        painter.drawText(QRectF(std::min(xOf(time) - width / 2, m_plot.right() - width),
                                m_plot.bottom() + Space::tiny, width, fontMetrics().height()),
                         Qt::AlignCenter, text);
    }
}

void TimeChart::drawMarks(QPainter &painter) const
{
    const int line = fontMetrics().height();
    const auto placeOf = [this](const ChartContent::Mark &mark) {
        return std::min(xOf(mark.time), m_plot.right() - 1);
    };
    painter.setPen(QPen(Theme::colorOf(Tone::Muted), 1, Qt::DashLine));
    for (const ChartContent::Mark &mark : m_content.marks)
        painter.drawLine(QLineF(placeOf(mark), m_plot.top(), placeOf(mark), m_plot.bottom()));
    double taken = m_plot.right();
    for (const ChartContent::Mark &mark : m_content.marks) {
        const double x = placeOf(mark);
        // The newest mark's text may stand on its left. The pointer shows those that have no room.
        const QString text = fontMetrics().elidedText(mark.text, Qt::ElideRight, int(m_plot.width() / 2));
        QRectF box(x + 2, m_plot.top() + 1, fontMetrics().horizontalAdvance(text) + Space::small, line);
        if (box.right() > taken && &mark == &m_content.marks.front())
            box.moveRight(x - 2);
        if (box.right() <= taken && box.left() >= m_plot.left())
            drawTag(painter, box, text, Tone::Muted);
        taken = std::min({taken, x, box.left()});
    }
    if (m_content.limit)
        drawLimit(painter, m_plot, yOf(*m_content.limit), m_content.limitText);
}

void TimeChart::drawValuesAt(QPainter &painter, double x) const
{
    const Timeframe &frame = m_content.frame;
    const std::size_t step = stepAt(x);
    QStringList lines{Format::time(frame.timeOf(step), frame.to, frame.step < 1min)};
    for (const ChartContent::Layer &layer : m_content.layers) {
        if (const double value = layer.values[step]; value > 0)
            lines +=
                layer.name + ": " + (m_kind == Kind::Bars ? Format::number(value) : Format::percent(value));
    }
    for (const ChartContent::Mark &mark : m_content.marks) {
        if (frame.indexOf(mark.time) == step)
            lines += fontMetrics().elidedText(mark.text, Qt::ElideRight, int(m_plot.width() / 2));
    }
    drawValues(painter, m_plot, x, lines);
}

void TimeChart::drawForeground(QPainter *painter, const QRectF & /*rect*/)
{
    painter->setFont(font());
    drawMarks(*painter);
    if (m_isEmpty && !m_content.emptyText.isEmpty()) {
        QRectF box({}, fontMetrics().size(0, m_content.emptyText) + QSize(Space::large, Space::small));
        box.moveCenter(m_plot.center());
        drawTag(*painter, box, m_content.emptyText, Tone::Muted);
    }
    if (!m_pointer || m_content.frame.steps() == 0)
        return;
    const std::size_t start = stepAt(m_dragStart.value_or(*m_pointer));
    const std::size_t end = stepAt(*m_pointer);
    QColor shade = Theme::colorOf(Tone::Accent);
    shade.setAlpha(50);
    painter->fillRect(QRectF(QPointF(xOf(m_content.frame.timeOf(std::min(start, end))), m_plot.top()),
                             QPointF(xOf(m_content.frame.timeOf(std::max(start, end) + 1)), m_plot.bottom())),
                      shade);
    if (!m_dragStart)
        drawValuesAt(*painter, *m_pointer);
}

void TimeChart::resizeEvent(QResizeEvent *event)
{
    QChartView::resizeEvent(event);
    plot();
}

void TimeChart::changeEvent(QEvent *event)
{
    if (event->type() == QEvent::PaletteChange)
        plot();
    QChartView::changeEvent(event);
}

void TimeChart::mousePressEvent(QMouseEvent *event)
{
    if (event->button() == Qt::LeftButton && m_content.frame.steps() > 0)
        m_dragStart = event->position().x();
}

void TimeChart::mouseMoveEvent(QMouseEvent *event)
{
    m_pointer = event->position().x();
    viewport()->update();
}

void TimeChart::mouseReleaseEvent(QMouseEvent *event)
{
    const std::optional<double> start = std::exchange(m_dragStart, std::nullopt);
    const double end = event->position().x();
    viewport()->update();
    if (start && std::abs(end - *start) >= Space::tiny)
        m_selection.choose({.from = m_content.frame.timeOf(stepAt(std::min(*start, end))),
                            .to = m_content.frame.timeOf(stepAt(std::max(*start, end)) + 1)});
}

void TimeChart::leaveEvent(QEvent * /*event*/)
{
    m_pointer.reset();
    viewport()->update();
}

} // namespace headgate
