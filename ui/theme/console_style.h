// Draws Qt's own widgets in the theme's flat look. What it leaves alone is Fusion's.
#pragma once

#include "ui/theme/theme.h"

#include <QProxyStyle>

namespace headgate {

enum class ButtonLook { Usual, Primary, Danger, Link, Chip };

void setLook(QWidget &button, ButtonLook look);
/// A rounded box, inside `rect`. An invalid colour leaves that part out.
void drawBox(QPainter &painter, const QRectF &rect, const QColor &fill, const QColor &line = {},
             double radius = Space::radius);

class ConsoleStyle final : public QProxyStyle {
public:
    ConsoleStyle() : QProxyStyle("fusion") {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption *option, QPainter *painter,
                       const QWidget *widget) const override;
    void drawControl(ControlElement element, const QStyleOption *option, QPainter *painter,
                     const QWidget *widget) const override;
    void drawComplexControl(ComplexControl control, const QStyleOptionComplex *option, QPainter *painter,
                            const QWidget *widget) const override;
    [[nodiscard]] QSize sizeFromContents(ContentsType type, const QStyleOption *option, const QSize &size,
                                         const QWidget *widget) const override;
    [[nodiscard]] QRect subElementRect(SubElement element, const QStyleOption *option,
                                       const QWidget *widget) const override;
    [[nodiscard]] QRect subControlRect(ComplexControl control, const QStyleOptionComplex *option,
                                       SubControl part, const QWidget *widget) const override;
    [[nodiscard]] int pixelMetric(PixelMetric metric, const QStyleOption *option,
                                  const QWidget *widget) const override;
    [[nodiscard]] QIcon standardIcon(StandardPixmap icon, const QStyleOption *option,
                                     const QWidget *widget) const override;
    [[nodiscard]] int styleHint(StyleHint hint, const QStyleOption *option, const QWidget *widget,
                                QStyleHintReturn *data) const override;
};

} // namespace headgate
