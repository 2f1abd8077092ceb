// Draws the cells of a `CellModel`.
#pragma once

#include "ui/widgets/cell_model.h"

#include <QCache>
#include <QStaticText>
#include <QStyledItemDelegate>

class QTableView;

namespace headgate {

class CellDelegate final : public QStyledItemDelegate {
public:
    static constexpr int padding = Space::radius;

    CellDelegate(const CellModel &model, QTableView &view);

    void setRuled(bool isRuled) { m_isRuled = isRuled; }
    /// Underlines the link in that cell.
    void setPointedLink(const QModelIndex &index);
    /// What the cell needs, with its padding.
    [[nodiscard]] static int widthOf(const TableCell &cell);
    /// Where the cell's first line is, within `rect`.
    [[nodiscard]] QRect lineOf(const QModelIndex &index, const QRect &rect) const;

    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &index) const override;

private:
    /// In the painter's font, and shortened to fit.
    void drawLine(QPainter &painter, const QRect &line, const QString &text,
                  Qt::Alignment side = Qt::AlignLeft) const;
    void drawDetail(QPainter &painter, const QRect &rect, const QString &detail) const;

    const CellModel &m_model;
    QTableView &m_view;
    QPersistentModelIndex m_pointedLink;
    bool m_isRuled = true;
    /// Shaping text is most of a repaint, and a live table shows the same texts again and again.
    mutable QCache<QString, QStaticText> m_shaped{1000};
};

} // namespace headgate
