#include "ui/theme/console_style.h"

#include "ui/theme/icons.h"

#include <QAbstractItemView>
#include <QPainter>
#include <QStyleOption>

namespace headgate {
namespace {

using Surface = Theme::Surface;

const char *const lookProperty = "look";

ButtonLook lookOf(const QWidget *widget)
{
    return widget ? ButtonLook(widget->property(lookProperty).toInt()) : ButtonLook::Usual;
}

bool has(const QStyleOption &option, QStyle::State state)
{
    return (option.state & state) == state;
}

bool showsFocus(const QStyleOption &option)
{
    return has(option, QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
}

int controlHeight(const QStyleOption &option)
{
    return option.fontMetrics.height() + Space::medium;
}

void drawChevron(QPainter &painter, const QPointF &centre, bool pointsUp, Tone tone = Tone::Muted)
{
    const double rise = pointsUp ? -1.75 : 1.75;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Theme::colorOf(tone), 1.4, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(
        QPolygonF({centre + QPointF(-3.5, -rise), centre + QPointF(0, rise), centre + QPointF(3.5, -rise)}));
    painter.restore();
}

void drawButton(QPainter &painter, const QStyleOption &option, ButtonLook look)
{
    const bool isEnabled = has(option, QStyle::State_Enabled);
    const bool isDown = has(option, QStyle::State_Sunken) || has(option, QStyle::State_On);
    const double stress = isDown ? 0.16 : isEnabled && has(option, QStyle::State_MouseOver) ? 0.08 : 0;
    const QColor focus = showsFocus(option) ? Theme::colorOf(Tone::Accent) : QColor();
    if (look == ButtonLook::Primary && isEnabled) {
        drawBox(painter, option.rect, Theme::tintOf(Tone::Accent, 1 - stress));
        if (focus.isValid())
            drawBox(painter, option.rect.adjusted(2, 2, -2, -2), {}, Theme::colorOf(Surface::Card), 4);
    } else if (look == ButtonLook::Chip) {
        drawBox(painter, option.rect, Theme::tintOf(Tone::Accent, 0.16 + stress), focus, Space::tiny);
    } else if (look == ButtonLook::Link || has(option, QStyle::State_AutoRaise)) {
        drawBox(painter, option.rect, stress > 0 ? Theme::tintOf(Tone::Muted, stress) : QColor(), focus);
    } else {
        drawBox(painter, option.rect, Theme::tintOf(Tone::Muted, stress),
                focus.isValid() ? focus : Theme::colorOf(Surface::Line));
    }
}

void drawInput(QPainter &painter, const QStyleOption &option, const QColor &fill)
{
    drawBox(painter, option.rect, fill,
            has(option, QStyle::State_HasFocus) ? Theme::colorOf(Tone::Accent)
                                                : Theme::colorOf(Surface::Line));
}

/// The tabs of a bar are the parts of one box.
void drawTab(QPainter &painter, const QStyleOptionTab &tab)
{
    const bool isOnly = tab.position == QStyleOptionTab::OnlyOneTab;
    const int reach = 2 * Space::radius;
    const QRect box = tab.rect.adjusted(isOnly || tab.position == QStyleOptionTab::Beginning ? 0 : -reach, 0,
                                        isOnly || tab.position == QStyleOptionTab::End ? 0 : reach, 0);
    painter.save();
    painter.setClipRect(tab.rect, Qt::IntersectClip);
    drawBox(painter, box,
            has(tab, QStyle::State_Selected)
                ? Theme::tintOf(Tone::Accent)
                : Theme::tintOf(Tone::Muted, has(tab, QStyle::State_MouseOver) ? 0.08 : 0),
            Theme::colorOf(Surface::Line));
    painter.restore();
    if (showsFocus(tab))
        drawBox(painter, tab.rect, {}, Theme::colorOf(Tone::Accent));
}

void drawTabLabel(QPainter &painter, const QStyleOptionTab &tab)
{
    const bool isChosen = has(tab, QStyle::State_Selected);
    painter.save();
    painter.setFont(Theme::font(Theme::Size::Body, isChosen));
    painter.setPen(
        Theme::tintOf(isChosen ? Tone::Accent : Tone::Muted, has(tab, QStyle::State_Enabled) ? 1 : 0.5));
    painter.drawText(tab.rect, Qt::AlignCenter | Qt::TextHideMnemonic, tab.text);
    painter.restore();
}

void drawHeading(QPainter &painter, const QStyleOptionHeader &header)
{
    const bool isSorted = header.sortIndicator != QStyleOptionHeader::None;
    const bool isRight = header.textAlignment.testFlag(Qt::AlignRight);
    const int arrow = isSorted ? Space::medium : 0;
    const QRect inner = header.rect.adjusted(Space::radius, 0, -Space::radius - arrow, 0);
    painter.save();
    painter.fillRect(header.rect, Theme::colorOf(Surface::Card));
    painter.fillRect(QRect(header.rect.bottomLeft(), header.rect.bottomRight()),
                     Theme::colorOf(Surface::Line));
    painter.setFont(Theme::font(Theme::Size::Small));
    painter.setPen(Theme::colorOf(isSorted ? Tone::Plain : Tone::Muted));
    QRect written;
    painter.drawText(inner, int(Qt::AlignVCenter | (isRight ? Qt::AlignRight : Qt::AlignLeft)),
                     painter.fontMetrics().elidedText(header.text, Qt::ElideRight, inner.width()), &written);
    if (isSorted) // Qt calls an ascending order `SortDown`.
        drawChevron(painter, {written.right() + 9.0, inner.center().y() + 1.0},
                    header.sortIndicator == QStyleOptionHeader::SortDown, Tone::Plain);
    painter.restore();
}

void drawCheckBox(QPainter &painter, const QStyleOption &option)
{
    const bool isOn = has(option, QStyle::State_On);
    const double strength = has(option, QStyle::State_Enabled) ? 1 : 0.4;
    const QRectF box = option.rect;
    drawBox(painter, box, isOn ? Theme::tintOf(Tone::Accent, strength) : Theme::colorOf(Surface::Card),
            Theme::tintOf(isOn || has(option, QStyle::State_HasFocus) ? Tone::Accent : Tone::Muted, strength),
            3);
    if (!isOn)
        return;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(Theme::colorOf(Surface::Card), 1.8, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.drawPolyline(QPolygonF({box.center() + QPointF(-3.5, 0), box.center() + QPointF(-1, 2.5),
                                    box.center() + QPointF(3.5, -2.5)}));
    painter.restore();
}

QStyleOptionViewItem withSoftSelection(QStyleOptionViewItem item)
{
    item.palette.setColor(QPalette::Highlight, Theme::tintOf(Tone::Accent));
    item.palette.setColor(QPalette::HighlightedText, item.palette.color(QPalette::Text));
    return item;
}

} // namespace

void setLook(QWidget &button, ButtonLook look)
{
    if (lookOf(&button) == look)
        return;
    button.setProperty(lookProperty, static_cast<int>(look));
    button.updateGeometry();
    button.update();
}

void drawBox(QPainter &painter, const QRectF &rect, const QColor &fill, const QColor &line, double radius)
{
    const double inset = line.isValid() ? 0.5 : 0;
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(line.isValid() ? QPen(line) : QPen(Qt::NoPen));
    painter.setBrush(fill.isValid() ? QBrush(fill) : QBrush());
    painter.drawRoundedRect(rect.adjusted(inset, inset, -inset, -inset), radius, radius);
    painter.restore();
}

void ConsoleStyle::drawPrimitive(PrimitiveElement element, const QStyleOption *option, QPainter *painter,
                                 const QWidget *widget) const
{
    const auto *frame = qstyleoption_cast<const QStyleOptionFrame *>(option);
    const auto *item = qstyleoption_cast<const QStyleOptionViewItem *>(option);
    const QColor line = Theme::colorOf(Surface::Line);
    if (element == PE_PanelButtonCommand || element == PE_PanelButtonTool)
        return drawButton(*painter, *option, lookOf(widget));
    if (element == PE_PanelLineEdit && frame) {
        if (frame->lineWidth > 0)
            drawInput(*painter, *option, option->palette.base().color());
        return;
    }
    if (element == PE_FrameTabWidget)
        return drawBox(*painter, option->rect, Theme::colorOf(Surface::Card), line, Space::small);
    if (element == PE_IndicatorCheckBox)
        return drawCheckBox(*painter, *option);
    if (element == PE_Frame && widget && widget->window()->windowType() == Qt::Popup)
        return drawBox(*painter, option->rect, {}, Theme::tintOf(Tone::Muted, 0.6), 0);
    if (element == PE_Frame)
        return drawBox(*painter, option->rect, {}, showsFocus(*option) ? Theme::colorOf(Tone::Accent) : line,
                       0);
    if (element == PE_IndicatorArrowDown || element == PE_IndicatorArrowUp)
        return drawChevron(*painter, QRectF(option->rect).center(), element == PE_IndicatorArrowUp);
    if (element == PE_IndicatorArrowRight) {
        painter->save();
        painter->translate(QRectF(option->rect).center());
        painter->rotate(-90);
        drawChevron(*painter, {}, false);
        return painter->restore();
    }
    if (element == PE_PanelItemViewRow && item) {
        const QStyleOptionViewItem soft = withSoftSelection(*item);
        return QProxyStyle::drawPrimitive(element, &soft, painter, widget);
    }
    const bool isOnButton = widget && (widget->inherits("QPushButton") || widget->inherits("QToolButton"));
    if (element == PE_FrameTabBarBase || element == PE_FrameGroupBox || element == PE_PanelScrollAreaCorner ||
        (element == PE_FrameFocusRect && (isOnButton || !showsFocus(*option))))
        return;
    QProxyStyle::drawPrimitive(element, option, painter, widget);
}

void ConsoleStyle::drawControl(ControlElement element, const QStyleOption *option, QPainter *painter,
                               const QWidget *widget) const
{
    if (const auto *tab = qstyleoption_cast<const QStyleOptionTab *>(option);
        tab && element == CE_TabBarTab) {
        drawTab(*painter, *tab);
        return drawTabLabel(*painter, *tab);
    }
    if (const auto *header = qstyleoption_cast<const QStyleOptionHeader *>(option);
        header && element == CE_Header)
        return drawHeading(*painter, *header);
    if (const auto *item = qstyleoption_cast<const QStyleOptionViewItem *>(option)) {
        const QStyleOptionViewItem soft = withSoftSelection(*item);
        return QProxyStyle::drawControl(element, &soft, painter, widget);
    }
    if (const auto *button = qstyleoption_cast<const QStyleOptionButton *>(option);
        button && element == CE_PushButtonLabel && has(*option, State_Enabled)) {
        const std::array inks{Theme::colorOf(Tone::Plain), Theme::colorOf(Surface::Card),
                              Theme::colorOf(Tone::Refused), Theme::colorOf(Tone::Accent),
                              Theme::colorOf(Tone::Accent)};
        QStyleOptionButton inked = *button;
        inked.palette.setColor(QPalette::ButtonText, inks.at(static_cast<std::size_t>(lookOf(widget))));
        return QProxyStyle::drawControl(element, &inked, painter, widget);
    }
    if (element == CE_HeaderEmptyArea)
        return painter->fillRect(option->rect, Theme::colorOf(Surface::Card));
    if (element != CE_Splitter)
        QProxyStyle::drawControl(element, option, painter, widget);
}

void ConsoleStyle::drawComplexControl(ComplexControl control, const QStyleOptionComplex *option,
                                      QPainter *painter, const QWidget *widget) const
{
    const auto centreOf = [&](SubControl part) {
        return QRectF(subControlRect(control, option, part, widget)).center();
    };
    if (control == CC_ComboBox) {
        drawInput(*painter, *option, Theme::colorOf(Surface::Card));
        drawChevron(*painter, centreOf(SC_ComboBoxArrow), false);
    } else if (control == CC_SpinBox) {
        drawInput(*painter, *option, Theme::colorOf(Surface::Card));
        drawChevron(*painter, centreOf(SC_SpinBoxUp), true);
        drawChevron(*painter, centreOf(SC_SpinBoxDown), false);
    } else if (control == CC_ScrollBar) {
        painter->fillRect(option->rect, Theme::colorOf(Surface::Card));
        drawBox(*painter, subControlRect(control, option, SC_ScrollBarSlider, widget).adjusted(2, 2, -2, -2),
                Theme::tintOf(Tone::Muted, has(*option, State_MouseOver) ? 0.7 : 0.35), {}, 3);
    } else {
        QProxyStyle::drawComplexControl(control, option, painter, widget);
    }
}

QSize ConsoleStyle::sizeFromContents(ContentsType type, const QStyleOption *option, const QSize &size,
                                     const QWidget *widget) const
{
    const QSize usual = QProxyStyle::sizeFromContents(type, option, size, widget);
    switch (type) {
    case CT_PushButton:
        if (lookOf(widget) == ButtonLook::Chip)
            return size + QSize(Space::medium, Space::tiny);
        return lookOf(widget) == ButtonLook::Link
                   ? size + QSize(Space::small, Space::tiny)
                   : QSize(size.width() + 2 * Space::medium, controlHeight(*option));
    case CT_TabBarTab: {
        const QString &text = qstyleoption_cast<const QStyleOptionTab *>(option)->text;
        return {QFontMetrics(Theme::font(Theme::Size::Body, true)).size(Qt::TextHideMnemonic, text).width() +
                    Space::large + Space::tiny,
                controlHeight(*option)};
    }
    case CT_LineEdit:
    case CT_ComboBox:
    case CT_SpinBox:
        return {usual.width() + Space::small, controlHeight(*option)};
    case CT_HeaderSection:
        return {usual.width() + Space::small, controlHeight(*option) - 2};
    case CT_ItemViewItem:
        return usual.expandedTo({0, controlHeight(*option) - 2});
    default:
        return usual;
    }
}

QRect ConsoleStyle::subElementRect(SubElement element, const QStyleOption *option,
                                   const QWidget *widget) const
{
    const QRect usual = QProxyStyle::subElementRect(element, option, widget);
    const auto *frame = qstyleoption_cast<const QStyleOptionFrame *>(option);
    if (element == SE_LineEditContents && frame && frame->lineWidth > 0)
        return usual.adjusted(Space::tiny, 0, -Space::tiny, 0);
    return element == SE_TabWidgetTabContents ? usual.adjusted(2, 2, -2, -2) : usual;
}

QRect ConsoleStyle::subControlRect(ComplexControl control, const QStyleOptionComplex *option, SubControl part,
                                   const QWidget *widget) const
{
    const QRect usual = QProxyStyle::subControlRect(control, option, part, widget);
    const bool isField = (control == CC_ComboBox && part == SC_ComboBoxEditField) ||
                         (control == CC_SpinBox && part == SC_SpinBoxEditField);
    return isField ? usual.adjusted(Space::tiny, 0, 0, 0) : usual;
}

int ConsoleStyle::pixelMetric(PixelMetric metric, const QStyleOption *option, const QWidget *widget) const
{
    switch (metric) {
    case PM_ScrollBarExtent:
        return 10;
    case PM_SplitterWidth:
        return Space::medium;
    case PM_TabBarBaseOverlap:
        return -Space::small;
    case PM_LayoutHorizontalSpacing:
    case PM_LayoutVerticalSpacing:
        return Space::small;
    case PM_FocusFrameHMargin: // Also the margin of an item's text.
        return qobject_cast<const QAbstractItemView *>(widget)
                   ? Space::radius - 1
                   : QProxyStyle::pixelMetric(metric, option, widget);
    case PM_TabBarTabOverlap:
        return 0;
    default:
        return QProxyStyle::pixelMetric(metric, option, widget);
    }
}

QIcon ConsoleStyle::standardIcon(StandardPixmap icon, const QStyleOption *option, const QWidget *widget) const
{
    if (icon == SP_DirOpenIcon || icon == SP_LineEditClearButton)
        return iconNamed(icon == SP_DirOpenIcon ? "folder" : "close", Tone::Muted);
    return QProxyStyle::standardIcon(icon, option, widget);
}

int ConsoleStyle::styleHint(StyleHint hint, const QStyleOption *option, const QWidget *widget,
                            QStyleHintReturn *data) const
{
    if (hint == SH_Table_GridLineColor)
        return static_cast<int>(Theme::colorOf(Surface::Line).rgba());
    if (hint == SH_UnderlineShortcut)
        return widget && widget->inherits("QMenu");
    const bool isOff = hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_TabBar_AllowWheelScrolling ||
                       hint == SH_ItemView_ActivateItemOnSingleClick || hint == SH_EtchDisabledText ||
                       hint == SH_ComboBox_Popup;
    return isOff ? 0 : QProxyStyle::styleHint(hint, option, widget, data);
}

} // namespace headgate
