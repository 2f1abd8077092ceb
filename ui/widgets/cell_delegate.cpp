#include "ui/widgets/cell_delegate.h"

#include "ui/theme/console_style.h"
#include "ui/widgets/label.h"
#include "ui/widgets/strip.h"

#include <QHeaderView>
#include <QPainter>
#include <QTableView>

namespace headgate {
namespace {

void drawBar(QPainter &painter, const QRect &line, const TableCell &cell)
{
    constexpr double height = 6;
    QRectF bar(line.left(), line.top() + (line.height() - height) / 2, line.width(), height);
    drawBox(painter, bar, Theme::tintOf(Tone::Muted, 0.16), {}, height / 2);
    bar.setWidth(std::max(height, bar.width() * cell.percents.at(0) / 100));
    if (cell.percents.at(0) > 0)
        drawBox(painter, bar, Theme::colorOf(cell.tone), {}, height / 2);
}

} // namespace

CellDelegate::CellDelegate(const CellModel &model, QTableView &view)
    : QStyledItemDelegate(&view), m_model(model), m_view(view)
{
}

void CellDelegate::setPointedLink(const QModelIndex &index)
{
    if (m_pointedLink == index)
        return;
    m_view.update(std::exchange(m_pointedLink, index));
    m_view.update(index);
    m_view.viewport()->setCursor(index.isValid() ? Qt::PointingHandCursor : Qt::ArrowCursor);
}

int CellDelegate::widthOf(const TableCell &cell)
{
    return 2 * padding +
           (cell.look == TableCell::Look::Chip
                ? chipSize(cell.text).width()
                : QFontMetrics(Theme::font(Theme::Size::Body, cell.isStrong)).horizontalAdvance(cell.text) +
                      2);
}

QRect CellDelegate::lineOf(const QModelIndex &index, const QRect &rect) const
{
    const bool hasDetail = !m_model.rows()[index.row()].detail.isEmpty();
    const QString &lead = m_model.cellAt(index).lead.first;
    return rect.adjusted(padding + (lead.isEmpty() ? 0 : chipSize(lead).width() + Space::small),
                         hasDetail ? Space::tiny : 0, -padding,
                         hasDetail ? -rect.height() * 9 / 20
                                   : m_view.verticalHeader()->defaultSectionSize() - rect.height() - 1);
}

void CellDelegate::drawLine(QPainter &painter, const QRect &line, const QString &text,
                            Qt::Alignment side) const
{
    const QFont &font = painter.font();
    const QString key =
        QString::number(qHashMulti(0, font.pointSizeF(), font.weight(), font.underline(), line.width())) +
        ' ' + text;
    QStaticText shaped;
    if (const QStaticText *known = m_shaped.object(key)) {
        shaped = *known;
    } else {
        shaped.setTextFormat(Qt::PlainText);
        shaped.setText(
            painter.fontMetrics().elidedText(QString(text).replace('\n', ' '), Qt::ElideRight, line.width()));
        shaped.prepare({}, font);
        m_shaped.insert(key, new QStaticText(shaped));
    }
    painter.drawStaticText(
        QStyle::alignedRect(Qt::LeftToRight, Qt::AlignVCenter | side, shaped.size().toSize(), line).topLeft(),
        shaped);
}

void CellDelegate::drawDetail(QPainter &painter, const QRect &rect, const QString &detail) const
{
    const QRect line(padding, rect.center().y() + 2, m_view.viewport()->width() - 2 * padding,
                     rect.height() / 2 - Space::tiny);
    painter.setClipRect(rect, Qt::IntersectClip);
    painter.setFont(Theme::font(Theme::Size::Small));
    painter.setPen(Theme::colorOf(Tone::Muted));
    drawLine(painter, line, detail);
}

void CellDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option,
                         const QModelIndex &index) const
{
    const TableCell &cell = m_model.cellAt(index);
    const QRect line = lineOf(index, option.rect);
    const bool isChosen = option.state.testFlag(QStyle::State_Selected);
    painter->save();
    if (isChosen)
        painter->fillRect(option.rect, Theme::tintOf(Tone::Accent));
    if (index.column() == 0 && m_view.hasFocus() && m_view.currentIndex().row() == index.row())
        painter->fillRect(QRect(option.rect.topLeft(), QSize(2, option.rect.height())),
                          Theme::colorOf(Tone::Accent));
    if (m_isRuled && index.row() + 1 < m_model.rowCount())
        painter->fillRect(QRect(option.rect.bottomLeft(), option.rect.bottomRight()),
                          Theme::colorOf(Theme::Surface::Line));
    drawChip(*painter, QRect(option.rect.left() + padding, line.top(), option.rect.width(), line.height()),
             cell.lead.first, cell.lead.second);
    if (cell.look == TableCell::Look::Chip) {
        drawChip(*painter, line, cell.text, cell.tone);
    } else if (cell.look == TableCell::Look::Bar) {
        drawBar(*painter, line, cell);
    } else if (cell.look == TableCell::Look::Strip) {
        drawStrip(*painter, line.adjusted(0, padding, 0, -padding), cell.percents);
    } else if (!cell.text.isEmpty()) {
        QFont font = cell.isStrong ? Theme::font(Theme::Size::Body, true) : option.font;
        if (m_pointedLink == index)
            font.setUnderline(true);
        painter->setFont(font);
        painter->setPen(Theme::colorOf(m_pointedLink == index ? Tone::Accent : cell.tone));
        const Qt::Alignment side =
            m_model.columns()[index.column()].isNumber ? Qt::AlignRight : Qt::AlignLeft;
        drawLine(*painter, line, cell.text, side);
    }
    if (const QString &detail = m_model.rows()[index.row()].detail; !detail.isEmpty())
        drawDetail(*painter, option.rect, detail);
    painter->restore();
}

} // namespace headgate
