#include "ui/widgets/label.h"

#include "ui/theme/console_style.h"
#include "ui/theme/format.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

namespace headgate {

QSize chipSize(const QString &text)
{
    const QFontMetrics metrics(Theme::font(Theme::Size::Small, true));
    return {metrics.horizontalAdvance(text) + Space::large, metrics.height() + Space::tiny};
}

void drawChip(QPainter &painter, const QRect &area, const QString &text, Tone tone)
{
    if (text.isEmpty())
        return;
    const QRect chip =
        QStyle::alignedRect(Qt::LeftToRight, Qt::AlignVCenter, chipSize(text).boundedTo(area.size()), area);
    drawBox(painter, chip, Theme::tintOf(tone, 0.16), {}, Space::tiny);
    painter.setFont(Theme::font(Theme::Size::Small, true));
    painter.setPen(Theme::colorOf(tone));
    painter.drawText(chip, Qt::AlignCenter,
                     painter.fontMetrics().elidedText(text, Qt::ElideRight, chip.width() - Space::tiny));
}

Label::Label(const QString &name, Look look) : m_look(look)
{
    setObjectName(name);
    setTextFormat(Qt::PlainText);
    setSizePolicy(look == Look::Chip ? QSizePolicy::Fixed : QSizePolicy::Preferred, QSizePolicy::Fixed);
    if (look != Look::Text)
        setFont(Theme::font(Theme::Size::Small));
}

Label *Label::heading(const QString &text, Theme::Size size)
{
    auto *label = new Label;
    label->setFont(Theme::font(size, true));
    label->setText(text);
    return label;
}

Label *Label::note(const QString &text, const QString &name)
{
    auto *label = new Label(name);
    label->setFont(Theme::font(Theme::Size::Small));
    label->say(text, Tone::Muted);
    return label;
}

Label *Label::swatch(const QString &text, Tone tone)
{
    auto *label = new Label({}, Look::Swatch);
    label->say(text, tone);
    return label;
}

void Label::say(const QString &text, Tone tone)
{
    if (std::exchange(m_tone, tone) != tone)
        update();
    setText(text);
}

int Label::markWidth() const
{
    return m_look == Look::Dot || m_look == Look::Swatch ? Space::medium + 2 : 0;
}

QSize Label::sizeHint() const
{
    return m_look == Look::Chip
               ? chipSize(text())
               : QSize(markWidth() + fontMetrics().horizontalAdvance(text()) + 1, fontMetrics().height());
}

QSize Label::minimumSizeHint() const
{
    return m_look == Look::Chip ? sizeHint() : QSize(0, fontMetrics().height());
}

bool Label::event(QEvent *event)
{
    if (event->type() != QEvent::ToolTip || !toolTip().isEmpty() || sizeHint().width() <= width())
        return QLabel::event(event);
    QToolTip::showText(static_cast<QHelpEvent *>(event)->globalPos(), Format::toolTip(text()), this);
    return true;
}

void Label::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    if (m_look == Look::Chip)
        return drawChip(painter, rect(), text(), m_tone);
    if (markWidth() > 0 && !text().isEmpty())
        drawBox(painter, QRectF(0, (height() - 9) / 2.0, 9, 9),
                m_series ? Theme::seriesColor(*m_series) : Theme::colorOf(m_tone), {},
                m_look == Look::Dot ? 4.5 : 1.5);
    const QRect area = rect().adjusted(markWidth(), 0, 0, 0);
    painter.setPen(Theme::colorOf(markWidth() > 0 ? Tone::Muted : m_tone));
    painter.drawText(area, int(alignment()), fontMetrics().elidedText(text(), Qt::ElideRight, area.width()));
}

} // namespace headgate
