// The base of tables whose rows are replaced as a whole, again and again.
#pragma once

#include <QAbstractTableModel>

#include <algorithm>
#include <functional>
#include <vector>

namespace headgate {

/// A selection follows its row, so that a command never lands on a row that has just moved into its place.
class FollowingModel : public QAbstractTableModel {
protected:
    using QAbstractTableModel::QAbstractTableModel;

    /// `held` is what the model shows. `identity` says which of `rows` each of those has become.
    template <typename Row, typename Identity>
    void replaceRows(std::vector<Row> &held, std::vector<Row> rows, const Identity &identity)
    {
        const int count = static_cast<int>(rows.size());
        if (const int known = rowCount(); count > known) {
            beginInsertRows({}, known, count - 1);
            held.insert(held.end(), rows.begin() + known, rows.end());
            endInsertRows();
        }
        Q_EMIT layoutAboutToBeChanged();
        for (const QModelIndex &old : persistentIndexList()) {
            const auto same = std::ranges::find(rows, std::invoke(identity, held[old.row()]), identity);
            changePersistentIndex(old, same == rows.end() ? QModelIndex()
                                                          : index(int(same - rows.begin()), old.column()));
        }
        std::ranges::move(rows, held.begin());
        Q_EMIT layoutChanged();
        if (count < rowCount()) {
            beginRemoveRows({}, count, rowCount() - 1);
            held.resize(count);
            endRemoveRows();
        }
    }
};

} // namespace headgate
