// The draft's limits as a grid: a row for each policy, and a column for each tier. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"

#include <QAbstractTableModel>

namespace headgate {

class Workspace;

class TierGrid final : public QAbstractTableModel {
    Q_OBJECT

public:
    /// After the policy's name. The tiers are followed by the policy's own limit, and by the unit.
    static constexpr int firstTierColumn = 1;

    TierGrid(Workspace &workspace, QObject *parent) : QAbstractTableModel(parent), m_workspace(workspace) {}

    void followDraft();
    /// It leaves the cells alone, since one of them may be being typed into.
    void followImpact() { Q_EMIT headerDataChanged(Qt::Horizontal, 0, columnCount() - 1); }

    [[nodiscard]] int rowCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex &parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex &index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex &index) const override;
    bool setData(const QModelIndex &index, const QVariant &value, int role) override;

private:
    /// Empty for the policy's own limit, and absent for a column that holds no limit.
    [[nodiscard]] std::optional<std::string> tierAt(int column) const;
    [[nodiscard]] QVariant limitData(const std::string &policy, const std::string &tier, int role) const;

    Workspace &m_workspace;
    std::vector<std::string> m_policies;
    std::vector<std::string> m_tiers;
};

} // namespace headgate
