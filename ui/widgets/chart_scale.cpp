#include "ui/widgets/chart_scale.h"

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

} // namespace headgate
