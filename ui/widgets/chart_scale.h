// What the console's charts share: round steps, short numbers, and a view with nothing but its series.
#pragma once

#include "ui/theme/theme.h"

#include <QString>
#include <QStringList>

class QChartView;
class QPainter;
class QRectF;
class QValueAxis;

namespace headgate {

/// The least of 1, 2, 5, 10, 20… times a power of ten that is at least `value`.
[[nodiscard]] double roundStep(double value);
[[nodiscard]] QString axisText(double value);
/// The axes' own labels are documents that are laid out anew at each change, which stalls a live window. So
/// these axes only scale the series, and the view paints its grid and its labels itself.
void makeBare(QChartView &view, QValueAxis &across, QValueAxis &up);

/// A line and a label at each `step` up to `highest`. It leaves the pen of the labels.
void drawGrid(QPainter &painter, const QRectF &plot, double highest, double step, QString (*textOf)(double));
/// On the card's colour, so that it can be read over a series.
void drawTag(QPainter &painter, const QRectF &box, const QString &text, Tone tone);
void drawLimit(QPainter &painter, const QRectF &plot, double y, const QString &text);
/// In a box beside the pointer.
void drawValues(QPainter &painter, const QRectF &plot, double x, const QStringList &lines);

} // namespace headgate
