// A table of plain values that is replaced as a whole, again and again.
#pragma once

#include "ui/theme/format.h"
#include "ui/widgets/following_model.h"

#include <functional>

namespace headgate {

template <typename Row>
class RowModel final : public FollowingModel {
public:
    struct Column {
        QString heading;
        std::function<QString(const Row &)> text;
    };

    RowModel(std::vector<Column> columns, std::function<std::string(const Row &)> identity, QObject *parent)
        : FollowingModel(parent), m_columns(std::move(columns)), m_identity(std::move(identity))
    {
    }

    [[nodiscard]] const Row *at(const QModelIndex &index) const
    {
        return index.isValid() ? &m_rows[index.row()] : nullptr;
    }

    void setRows(std::vector<Row> rows) { replaceRows(m_rows, std::move(rows), m_identity); }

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
