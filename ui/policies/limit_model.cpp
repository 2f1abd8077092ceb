#include "ui/policies/limit_model.h"

#include "core/base/text.h"
#include "ui/workspace.h"

namespace headgate {
namespace {

constexpr std::array<std::string_view, LimitModel::FirstTier> fieldOfColumn{"",       "algorithm", "key",
                                                                            "window", "burst",     "limit"};

} // namespace

LimitModel::LimitModel(Workspace &workspace, QObject *parent)
    : QAbstractTableModel(parent), m_workspace(workspace), m_file(workspace.policy())
{
    connect(&workspace, &Workspace::policyChanged, this, &LimitModel::refresh);
}

void LimitModel::refresh()
{
    const Node &file = m_workspace.policy();
    const bool keepsSize = std::ssize(file["policies"].children) == rowCount() &&
                           FirstTier + std::ssize(file["tiers"].children) == columnCount();
    if (keepsSize && rowCount() > 0) {
        m_file = file;
        Q_EMIT headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        return;
    }
    beginResetModel();
    m_file = file;
    endResetModel();
}

int LimitModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_file["policies"].children.size());
}

int LimitModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : FirstTier + static_cast<int>(m_file["tiers"].children.size());
}

QVariant LimitModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::EditRole))
        return {};
    const Node &policy = policyAt(index);
    if (index.column() == Name)
        return QString::fromStdString(policy.name);
    if (index.column() >= FirstTier)
        return QString::fromStdString(
            m_file["tiers"].children[index.column() - FirstTier]["limits"][policy.name].text);
    return QString::fromStdString(joined(policy[fieldOfColumn.at(index.column())].texts(), ", "));
}

QVariant LimitModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (role != Qt::DisplayRole || orientation != Qt::Horizontal || section >= columnCount())
        return {};
    if (section >= FirstTier)
        return tr("Tier %1").arg(QString::fromStdString(m_file["tiers"].children[section - FirstTier].name));
    return QStringList{tr("Policy"), tr("Algorithm"), tr("Key"), tr("Window"), tr("Burst"), tr("Limit")}
        .value(section);
}

Qt::ItemFlags LimitModel::flags(const QModelIndex &index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.column() >= Window);
}

bool LimitModel::setData(const QModelIndex &index, const QVariant &value, int role)
{
    if (role != Qt::EditRole || index.column() < Window || value == data(index, role))
        return false;
    Node file = m_file;
    Node *owner = &file.find("policies")->children[index.row()];
    std::string field = owner->name;
    if (index.column() >= FirstTier) {
        Node &tier = file.find("tiers")->children[index.column() - FirstTier];
        owner = tier.find("limits") ? tier.find("limits") : &tier.set("limits", Node::ofMap());
    } else {
        field = fieldOfColumn.at(index.column());
    }
    if (const QString text = value.toString().trimmed(); text.isEmpty())
        owner->remove(field);
    else
        owner->set(field, Node::ofText(text.toStdString()));
    m_workspace.editPolicy(file);
    return true;
}

} // namespace headgate
