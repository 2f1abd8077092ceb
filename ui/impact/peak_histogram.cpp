#include "ui/impact/peak_histogram.h"

#include "ui/theme/console_style.h"
#include "ui/theme/format.h"
#include "ui/widgets/chart_scale.h"

#include <QAreaSeries>
#include <QLineSeries>
#include <QValueAxis>

namespace headgate {

PeakHistogram::PeakHistogram() : m_limits(new QValueAxis), m_keys(new QValueAxis)
{
    setObjectName("peakHistogram");
    setAccessibleName(tr("Clients by their peak use"));
    makeBare(*this, *m_limits, *m_keys);
    viewport()->setCursor(Qt::SplitHCursor);
    setMinimumSize(200, 7 * fontMetrics().height());
    for (QAreaSeries *&area : m_areas) {
        area = new QAreaSeries;
        area->setUpperSeries(new QLineSeries(area));
        chart()->addSeries(area);
        area->attachAxis(m_limits);
        area->attachAxis(m_keys);
        area->setPen(Qt::NoPen);
    }
}

void PeakHistogram::setImpact(const LimitImpact &limit, const QString &caption)
{
    m_peaks = limit.peaks;
    m_caption = caption;
    m_isWatched = limit.isWatched;
    m_today.reset();
    if (limit.today && limit.today->limit != unlimited && limit.today->window == limit.quota.window)
        m_today = limit.today->limit;
    if (!m_isDragging) {
        m_limit = limit.quota.limit;
        rescale();
    }
    plot();
}

/// Nine in ten keys are on the scale, so that one flood does not squeeze the others into a single bar.
void PeakHistogram::rescale()
{
    constexpr double maxBins = 40;
    std::size_t keys = 0;
    for (const LimitImpact::Peak &peak : m_peaks)
        keys += peak.keys;
    std::size_t beyond = 0;
    const auto usual = std::ranges::find_if(
        m_peaks, [&](const LimitImpact::Peak &peak) { return (beyond += peak.keys) > keys / 10; });
    const Count reach =
        std::max({Count(5), m_limit, m_today.value_or(0), usual == m_peaks.end() ? 0 : usual->value});
    const double step = roundStep(static_cast<double>(reach) * 1.6 / 5);
    m_top = static_cast<Count>(std::min(step * std::ceil(static_cast<double>(reach) * 1.6 / step),
                                        static_cast<double>(highestLimit)));
    m_binWidth = static_cast<Count>(roundStep(std::max(1.0, static_cast<double>(m_top) / maxBins)));
}

void PeakHistogram::plot()
{
    const int line = fontMetrics().height();
    m_plot = QRectF(viewport()->rect())
                 .adjusted(fontMetrics().horizontalAdvance("0,000") + Space::small, line + Space::small,
                           -Space::large, -2 * line - Space::small);
    if (!m_plot.isValid())
        return;
    chart()->setPlotArea(m_plot);
    const Count bins = (m_top + m_binWidth - 1) / m_binWidth + 1;
    std::vector<std::array<double, 2>> counts(bins);
    double tallest = 2;
    for (const LimitImpact::Peak &peak : m_peaks) {
        auto &[all, within] = counts[std::clamp<Count>((peak.value - 1) / m_binWidth, 0, bins - 1)];
        all += static_cast<double>(peak.keys);
        within += peak.value <= m_limit ? static_cast<double>(peak.keys) : 0;
        tallest = std::max(tallest, all);
    }
    m_keys->setRange(0, 2 * roundStep(tallest / 2));
    m_limits->setRange(0, static_cast<double>(bins * m_binWidth));
    const double gap = m_limits->max() / m_plot.width();
    const double least = 4 * m_keys->max() / m_plot.height();
    for (std::size_t layer = 0; layer < m_areas.size(); ++layer) {
        QList<QPointF> outline{{0, 0}};
        for (Count bin = 0; bin < bins; ++bin) {
            const auto [all, within] = counts[bin];
            // A single key can be seen beside thousands, and so can a single one that is refused.
            const double lower = within > 0 ? std::max(within, least) : 0;
            const double top = layer == 1     ? lower
                               : all > within ? std::min(std::max(all, lower + least), m_keys->max())
                                              : 0;
            const double left = static_cast<double>(bin * m_binWidth) + gap;
            const double right = static_cast<double>((bin + 1) * m_binWidth) - gap;
            if (top > 0)
                outline += {{left, 0}, {left, top}, {right, top}, {right, 0}};
        }
        m_areas.at(layer)->upperSeries()->replace(outline);
    }
    m_areas[0]->setBrush(Theme::colorOf(m_isWatched ? Tone::Warning : Tone::Refused));
    m_areas[1]->setBrush(Theme::colorOf(Tone::Allowed));
    viewport()->update();
}

double PeakHistogram::xOf(Count limit) const
{
    return m_plot.left() + std::min(1.0, static_cast<double>(limit) / m_limits->max()) * m_plot.width();
}

double PeakHistogram::yOf(double keys) const
{
    return m_plot.bottom() - keys / m_keys->max() * m_plot.height();
}

void PeakHistogram::drawBackground(QPainter *painter, const QRectF &rect)
{
    painter->fillRect(rect, Theme::colorOf(Theme::Surface::Card));
    painter->setFont(font());
    const int line = fontMetrics().height();
    for (const double keys : {0.0, m_keys->max() / 2, m_keys->max()}) {
        painter->setPen(Theme::colorOf(Theme::Surface::Line));
        painter->drawLine(QLineF(m_plot.left(), yOf(keys), m_plot.right(), yOf(keys)));
        painter->setPen(Theme::colorOf(Tone::Muted));
        painter->drawText(QRectF(0, yOf(keys) - line, m_plot.left() - Space::small, 2 * line),
                          Qt::AlignRight | Qt::AlignVCenter, axisText(keys));
    }
    const auto step =
        static_cast<Count>(roundStep(std::max(1.0, static_cast<double>(m_top) * 5 * line / m_plot.width())));
    for (Count tick = 0; tick <= m_top; tick += step)
        painter->drawText(QRectF(xOf(tick) - 50, m_plot.bottom() + Space::tiny, 100, line), Qt::AlignCenter,
                          axisText(static_cast<double>(tick)) + (tick == m_top ? "+" : ""));
    painter->drawText(QRectF(0, m_plot.bottom() + line + Space::small, viewport()->width(), line),
                      Qt::AlignCenter,
                      fontMetrics().elidedText(m_caption, Qt::ElideRight, viewport()->width()));
}

void PeakHistogram::drawForeground(QPainter *painter, const QRectF & /*rect*/)
{
    painter->setFont(font());
    if (m_today && m_today != m_limit) {
        const double x = std::round(xOf(*m_today));
        const QString text = tr("now: %1").arg(counted(*m_today));
        const int width = fontMetrics().horizontalAdvance(text) + Space::tiny;
        const bool isLeft = x + width > m_plot.right() || (*m_today < m_limit && x - width > m_plot.left());
        painter->setPen(QPen(Theme::colorOf(Tone::Muted), 1, Qt::DashLine));
        painter->drawLine(QLineF(x, m_plot.top(), x, m_plot.bottom()));
        painter->drawText(
            QPointF(isLeft ? x - width : x + Space::tiny, m_plot.top() + fontMetrics().height()), text);
    }
    drawLimit(*painter);
}

void PeakHistogram::drawLimit(QPainter &painter) const
{
    const double x = std::round(xOf(m_limit));
    painter.setFont(Theme::font(Theme::Size::Small, true));
    QRectF handle(0, 0, painter.fontMetrics().horizontalAdvance(counted(m_limit)) + Space::large,
                  fontMetrics().height() + Space::tiny);
    handle.moveLeft(std::max(0.0, std::min(x - handle.width() / 2, viewport()->width() - handle.width())));
    painter.setPen(QPen(Theme::colorOf(Tone::Accent), 2));
    painter.drawLine(QLineF(x, handle.bottom(), x, m_plot.bottom()));
    drawBox(painter, handle, Theme::colorOf(Tone::Accent), {}, Space::tiny);
    painter.setPen(Theme::colorOf(Theme::Surface::Card));
    painter.drawText(handle, Qt::AlignCenter, counted(m_limit));
}

void PeakHistogram::resizeEvent(QResizeEvent *event)
{
    QChartView::resizeEvent(event);
    plot();
}

void PeakHistogram::changeEvent(QEvent *event)
{
    QChartView::changeEvent(event);
    if (event->type() == QEvent::PaletteChange)
        plot();
}

void PeakHistogram::mousePressEvent(QMouseEvent *event)
{
    m_isDragging = event->button() == Qt::LeftButton;
    mouseMoveEvent(event);
}

void PeakHistogram::mouseMoveEvent(QMouseEvent *event)
{
    if (!m_isDragging)
        return;
    // In round steps of a pixel or more.
    const double step = roundStep(std::max(1.0, m_limits->max() / m_plot.width()));
    const double pointed = (event->position().x() - m_plot.left()) / m_plot.width() * m_limits->max();
    const auto limit =
        static_cast<Count>(std::clamp(step * std::round(pointed / step), 1.0,
                                      std::min(m_limits->max(), static_cast<double>(highestLimit))));
    if (std::exchange(m_limit, limit) == limit)
        return;
    plot();
    Q_EMIT dragged(limit);
}

void PeakHistogram::mouseReleaseEvent(QMouseEvent * /*event*/)
{
    if (!std::exchange(m_isDragging, false))
        return;
    rescale();
    plot();
    Q_EMIT dropped();
}

} // namespace headgate
