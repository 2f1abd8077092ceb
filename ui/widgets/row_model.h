// A table of plain values that is replaced as a whole, again and again.
#pragma once

#include "ui/theme/format.h"

#include <QAbstractTableModel>

#include <functional>

namespace headgate {

/// A selection follows its row, so that a command never lands on a row that has just moved into its place.
template <typename Row>
class RowModel final : public QAbstractTableModel {
public:
    struct Column {
        QString heading;
        std::function<QString(const Row &)> text;
    };

    RowModel(std::vector<Column> columns, std::function<std::string(const Row &)> identity, QObject *parent)
        : QAbstractTableModel(parent), m_columns(std::move(columns)), m_identity(std::move(identity))
    {
    }

    [[nodiscard]] const Row *at(const QModelIndex &index) const
    {
        return index.isValid() ? &m_rows[index.row()] : nullptr;
    }

    void setRows(std::vector<Row> rows)
    {
        const int count = static_cast<int>(rows.size());
        if (const int known = rowCount(); count > known) {
            beginInsertRows({}, known, count - 1);
            m_rows.insert(m_rows.end(), rows.begin() + known, rows.end());
            endInsertRows();
        }
        Q_EMIT layoutAboutToBeChanged();
        for (const QModelIndex &old : persistentIndexList()) {
            const auto same = std::find_if(rows.begin(), rows.end(),
                                           [this, identity = m_identity(*at(old))](const Row &row) {
                                               return m_identity(row) == identity;
                                           });
            changePersistentIndex(old, same == rows.end() ? QModelIndex()
                                                          : index(int(same - rows.begin()), old.column()));
        }
        std::move(rows.begin(), rows.end(), m_rows.begin());
        Q_EMIT layoutChanged();
        if (count < rowCount()) {
            beginRemoveRows({}, count, rowCount() - 1);
            m_rows.resize(count);
            endRemoveRows();
        }
    }

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override
    {
        return parent.isValid() ? 0 : static_cast<int>(m_rows.size());
    }

    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override
    {
        return parent.isValid() ? 0 : static_cast<int>(m_columns.size());
    }

    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override
    {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
            return {};
        const QString text = m_columns[index.column()].text(*at(index));
        return role == Qt::DisplayRole ? text : Format::toolTip(text);
    }

    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override
    {
        const bool isHeading =
            role == Qt::DisplayRole && orientation == Qt::Horizontal && section < columnCount();
        return isHeading ? m_columns[section].heading : QVariant();
    }

private:
    std::vector<Column> m_columns;
    std::function<std::string(const Row &)> m_identity;
    std::vector<Row> m_rows;
};

} // namespace headgate
