#include "ui/overview/time_chart.h"

#include "core/base/usage.h"

#include <QGraphicsLayout>
#include <QLineSeries>
#include <QValueAxis>

namespace headgate {
namespace {

constexpr double spanSeconds = 60;

/// Okabe and Ito's palette, whose colours stay apart for colour-blind eyes.
constexpr std::array<QRgb, 7> colors{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x999999};

} // namespace

TimeChart::TimeChart(Scale scale) : m_scale(scale), m_time(new QValueAxis), m_value(new QValueAxis)
{
    setRenderHint(QPainter::Antialiasing);
    setFrameShape(QFrame::NoFrame);
    setMinimumHeight(120);
    chart()->legend()->hide();
    chart()->setBackgroundVisible(false);
    chart()->setMargins({2, 2, 2, 2});
    chart()->layout()->setContentsMargins(0, 0, 0, 0);

    m_time->setRange(-spanSeconds, 0);
    m_time->setLabelFormat("%d s");
    m_value->setRange(0, scale == Scale::Percent ? 100 : 4);
    m_value->setLabelFormat(scale == Scale::Percent ? "%d%" : "%d");
    QColor grid = palette().color(QPalette::Text);
    grid.setAlpha(30);
    for (QValueAxis *axis : {m_time, m_value}) {
        axis->setLabelsColor(palette().color(QPalette::Text));
        axis->setGridLineColor(grid);
        axis->setTruncateLabels(false);
        chart()->addAxis(axis, axis == m_time ? Qt::AlignBottom : Qt::AlignLeft);
    }
    if (scale == Scale::Percent) {
        for (const auto &[percent, color] :
             {std::pair(warningPercent, 0xe69f00), std::pair(criticalPercent, 0xda4453)})
            addSeries(QPen(QColor(color), 1, Qt::DashLine))
                ->replace({QPointF(-spanSeconds, percent), QPointF(0, percent)});
    }
}

QLineSeries *TimeChart::addSeries(const QPen &pen)
{
    auto *series = new QLineSeries;
    chart()->addSeries(series);
    series->attachAxis(m_time);
    series->attachAxis(m_value);
    series->setPen(pen);
    return series;
}

QColor TimeChart::unusedColor() const
{
    const auto isUnused = [this](QRgb color) {
        return std::none_of(m_lines.begin(), m_lines.end(),
                            [color](const auto &line) { return line.second.color == QColor(color); });
    };
    return *std::find_if(colors.begin(), colors.end() - 1, isUnused);
}

void TimeChart::add(WallTime time, const std::vector<std::pair<QString, double>> &values)
{
    std::erase_if(m_lines, [&values](const auto &line) {
        const bool isGone = std::none_of(values.begin(), values.end(),
                                         [&line](const auto &value) { return value.first == line.first; });
        if (isGone)
            delete line.second.series;
        return isGone;
    });
    const double now = std::chrono::duration<double>(time.time_since_epoch()).count();
    double highest = 4;
    for (const auto &[name, value] : values) {
        if (!m_lines.contains(name)) {
            const QColor color = unusedColor();
            m_lines[name] = {addSeries(QPen(color, 2)), color};
        }
        Line &line = m_lines[name];
        line.points.removeIf(
            [now](QPointF point) { return point.x() < now - spanSeconds - 1 || point.x() > now; });
        line.points.append({now, m_scale == Scale::Percent ? std::min(value, 100.0) : value});
        QList<QPointF> shown = line.points;
        for (QPointF &point : shown) {
            point.rx() -= now;
            highest = std::max(highest, point.y());
        }
        line.series->replace(shown);
    }
    if (m_scale == Scale::Rate)
        m_value->setMax(4 * std::ceil(highest * 1.1 / 4));
}

} // namespace headgate
