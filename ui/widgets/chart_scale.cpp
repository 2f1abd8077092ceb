#include "ui/widgets/chart_scale.h"

#include "ui/theme/console_style.h"
#include "ui/theme/theme.h"

#include <QChartView>
#include <QGraphicsLayout>
#include <QLocale>
#include <QValueAxis>

#include <cmath>

namespace headgate {

double roundStep(double value)
{
    const double magnitude = std::pow(10, std::floor(std::log10(value)));
    return magnitude * (value <= magnitude       ? 1
                        : value <= 2 * magnitude ? 2
                        : value <= 5 * magnitude ? 5
                                                 : 10);
}

QString axisText(double value)
{
    const QLocale locale;
    return value >= 1e6   ? locale.toString(value / 1e6) + 'M'
           : value >= 1e4 ? locale.toString(value / 1e3) + 'k'
                          : locale.toString(value);
}

void makeBare(QChartView &view, QValueAxis &across, QValueAxis &up)
{
    view.setViewportUpdateMode(QChartView::FullViewportUpdate);
    view.setFrameShape(QChartView::NoFrame);
    view.setFocusPolicy(Qt::NoFocus);
    view.setFont(Theme::font(Theme::Size::Small));
    view.setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    QChart &chart = *view.chart();
    chart.legend()->hide();
    chart.setBackgroundVisible(false);
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    for (QValueAxis *axis : {&across, &up}) {
        axis->setTickCount(2);
        axis->setLabelsVisible(false);
        axis->hide();
        chart.addAxis(axis, axis == &across ? Qt::AlignBottom : Qt::AlignLeft);
    }
}

void drawGrid(QPainter &painter, const QRectF &plot, double highest, double step, QString (*textOf)(double))
{
    painter.setPen(Theme::colorOf(Tone::Muted));
    for (int line = 0; line * step <= highest * 1.001; ++line) {
        const double y = std::round(plot.bottom() - plot.height() * line * step / highest);
        painter.fillRect(QRectF(plot.left(), y, plot.width(), 1), Theme::colorOf(Theme::Surface::Track));
        painter.drawText(QRectF(0, y - 20, plot.left() - Space::radius, 40),
                         Qt::AlignRight | Qt::AlignVCenter, textOf(line * step));
    }
}

void drawTag(QPainter &painter, const QRectF &box, const QString &text, Tone tone)
{
    drawBox(painter, box, Theme::colorOf(Theme::Surface::Card), {}, 3);
    painter.setPen(Theme::colorOf(tone));
    painter.drawText(box, Qt::AlignCenter, text);
}

void drawLimit(QPainter &painter, const QRectF &plot, double y, const QString &text)
{
    const QFontMetrics metrics = painter.fontMetrics();
    painter.setPen(QPen(Theme::colorOf(Tone::Plain), 1, Qt::DashLine));
    painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
    drawTag(painter,
            QRectF(plot.left(), std::max(0.0, y - metrics.height() - 1),
                   metrics.horizontalAdvance(text) + Space::small, metrics.height()),
            text, Tone::Plain);
}

void drawValues(QPainter &painter, const QRectF &plot, double x, const QStringList &lines)
{
    QRectF box({x + Space::medium, 0},
               painter.fontMetrics().size(0, lines.join('\n')) + QSize(Space::large, Space::small));
    if (box.right() > plot.right())
        box.moveRight(x - Space::medium);
    drawBox(painter, box, Theme::colorOf(Theme::Surface::Card), Theme::colorOf(Theme::Surface::Line));
    painter.setPen(Theme::colorOf(Tone::Plain));
    painter.drawText(box.adjusted(Space::small, Space::tiny, 0, 0), 0, lines.join('\n'));
}

} // namespace headgate
