#include "ui/widgets/cell_model.h"

#include "ui/theme/format.h"

namespace headgate {

TableCell TableCell::bar(double percent)
{
    return {Format::percent(percent),
            Theme::toneOf(percent, Tone::Accent),
            false,
            Look::Bar,
            {static_cast<int>(std::ceil(std::min(percent, 100.0)))}};
}

TableCell TableCell::strip(std::vector<int> percents)
{
    const int peak = percents.empty() ? 0 : std::max(0, std::ranges::max(percents));
    return {.text = CellModel::tr("At most %1").arg(Format::percent(peak)),
            .look = Look::Strip,
            .percents = std::move(percents)};
}

TableCell TableCell::link(const ClientId &client, std::string_view label, bool isPinned)
{
    if (client.name.empty())
        return {};
    const QString name = Format::foreign(client.name);
    return {.text = (isPinned ? "★ " : "") +
                    (label.empty() ? name : QString("%1 (%2)").arg(Format::name(label), name)),
            .client = client};
}

TableCell TableCell::refusals(std::uint64_t refused, std::uint64_t wouldRefuse)
{
    if (refused > 0 && wouldRefuse > 0) // Lists are ranked by the sum.
        return {CellModel::tr("%1 (would be %2)").arg(counted(refused), counted(refused + wouldRefuse)),
                Tone::Refused, true};
    if (refused > 0)
        return {counted(refused), Tone::Refused, true};
    return wouldRefuse > 0
               ? TableCell{CellModel::tr("would be %1").arg(counted(wouldRefuse)), Tone::Warning, true}
               : TableCell{counted(0), Tone::Muted};
}

CellModel::CellModel(std::vector<TableColumn> columns, QObject *parent)
    : FollowingModel(parent), m_columns(std::move(columns))
{
}

const TableCell &CellModel::cellAt(const QModelIndex &index) const
{
    return m_rows[index.row()].cells.at(index.column());
}

void CellModel::setHeading(int column, const QString &heading)
{
    m_columns.at(column).heading = heading;
    Q_EMIT headerDataChanged(Qt::Horizontal, column, column);
}

void CellModel::setRows(std::vector<TableRow> rows)
{
    if (!std::ranges::equal(rows, m_rows, {}, &TableRow::id, &TableRow::id))
        return replaceRows(m_rows, std::move(rows), &TableRow::id);
    const bool looksTheSame = std::ranges::equal(rows, m_rows, [](const TableRow &a, const TableRow &b) {
        return a.cells == b.cells && a.detail == b.detail;
    });
    m_rows = std::move(rows);
    if (!looksTheSame)
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

int CellModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
}

int CellModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
}

QVariant CellModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    if (const TableCell &cell = cellAt(index); role == Qt::DisplayRole)
        return cell.lead.first.isEmpty() ? cell.text : cell.lead.first + ' ' + cell.text;
    if (role == Qt::AccessibleDescriptionRole)
        return m_rows[index.row()].detail;
    if (role == Qt::ToolTipRole)
        return Format::toolTip((cellAt(index).text + '\n' + m_rows[index.row()].detail).trimmed());
    return {};
}

QVariant CellModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation != Qt::Horizontal || section < 0 || section >= columnCount())
        return {};
    const TableColumn &column = m_columns[section];
    if (role == Qt::TextAlignmentRole)
        return int(Qt::AlignVCenter | (column.isNumber ? Qt::AlignRight : Qt::AlignLeft));
    return role == Qt::DisplayRole ? column.heading : role == Qt::ToolTipRole ? column.toolTip : QVariant();
}

} // namespace headgate
