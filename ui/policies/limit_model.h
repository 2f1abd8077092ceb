// Each policy's window and limits as a table, with a column for each tier. An edit applies at once.
#pragma once

#include "core/document/node.h"

#include <QAbstractTableModel>

namespace headgate {

class Workspace;

class LimitModel final : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { Name, Algorithm, Key, Window, Burst, Limit, FirstTier };

    LimitModel(Workspace &workspace, QObject *parent);

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex &index) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

private:
    void refresh();
    [[nodiscard]] const Node &policyAt(const QModelIndex &index) const
    {
        return m_file["policies"].children[index.row()];
    }

    Workspace &m_workspace;
    Node m_file;
};

} // namespace headgate
