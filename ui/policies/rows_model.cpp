#include "ui/policies/rows_model.h"

#include "ui/widgets/forms/inputs.h"

#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTableView>

namespace headgate {
namespace {

/// Leaves room between columns.
class RoomyDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        return QStyledItemDelegate::sizeHint(option, index) + QSize(option.fontMetrics.height(), 0);
    }
};

} // namespace

void RowsModel::setRows(Rows rows)
{
    if (rows.headings != m_rows.headings || rows.cells.size() != m_rows.cells.size()) {
        beginResetModel();
        m_rows = std::move(rows);
        endResetModel();
    } else if (!rows.cells.empty()) {
        m_rows = std::move(rows);
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
    }
}

QTableView *RowsModel::makeView(const QString &objectName, const QString &accessibleName)
{
    auto *view = new QTableView;
    setParent(view);
    view->setModel(this);
    view->setItemDelegate(new RoomyDelegate(view));
    view->setObjectName(objectName);
    view->setAccessibleName(accessibleName);
    view->setSelectionBehavior(QAbstractItemView::SelectRows);
    view->setSelectionMode(QAbstractItemView::SingleSelection);
    view->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    view->setTabKeyNavigation(false);
    view->setAlternatingRowColors(true);
    view->setShowGrid(false);
    view->setWordWrap(false);
    view->verticalHeader()->hide();
    view->verticalHeader()->setDefaultSectionSize(view->fontMetrics().height() + 8);
    QHeaderView *header = view->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::ResizeToContents);
    header->setMaximumSectionSize(view->fontMetrics().averageCharWidth() * 48);
    header->setStretchLastSection(true);
    header->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    header->setHighlightSections(false);
    return view;
}

int RowsModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.cells.size());
}

int RowsModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.headings.size());
}

QVariant RowsModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const Cell &cell = m_rows.cells[index.row()][index.column()];
    if (role == Qt::DisplayRole)
        return cell.text;
    if (role == Qt::EditRole)
        return cell.editText.value_or(cell.text);
    if (role == Qt::ToolTipRole)
        return plainToolTip(cell.tip.isEmpty() ? cell.text : cell.tip);
    if (role == Qt::AccessibleDescriptionRole)
        return cell.tip;
    if (role != Qt::FontRole || cell.look == Cell::Look::Plain)
        return {};
    QFont font;
    font.setBold(cell.look == Cell::Look::Strong);
    font.setItalic(cell.look == Cell::Look::Quiet);
    return font;
}

QVariant RowsModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return orientation == Qt::Horizontal && role == Qt::DisplayRole ? m_rows.headings.value(section)
                                                                    : QVariant();
}

Qt::ItemFlags RowsModel::flags(const QModelIndex &index) const
{
    return QAbstractTableModel::flags(index).setFlag(
        Qt::ItemIsEditable, index.isValid() && m_rows.cells[index.row()][index.column()].editText);
}

bool RowsModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || !flags(index).testFlag(Qt::ItemIsEditable))
        return false;
    Q_EMIT edited(index.row(), index.column(), value.toString());
    return true;
}

} // namespace headgate
