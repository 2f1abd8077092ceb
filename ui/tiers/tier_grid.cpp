#include "ui/tiers/tier_grid.h"

#include "core/config/policy/policy_edits.h"
#include "ui/model/limit_fields.h"
#include "ui/model/workspace.h"
#include "ui/policies/limit_field.h"
#include "ui/policies/policy_text.h"
#include "ui/policies/section_rows.h"
#include "ui/theme/format.h"
#include "ui/theme/theme.h"

namespace headgate {

void TierGrid::followDraft()
{
    const Node &document = m_workspace.draft().document();
    if (namesIn(document["policies"]) != m_policies || namesIn(document["tiers"]) != m_tiers) {
        beginResetModel();
        m_policies = namesIn(document["policies"]);
        m_tiers = namesIn(document["tiers"]);
        endResetModel();
    }
    if (rowCount() > 0)
        Q_EMIT dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
}

int TierGrid::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_policies.size());
}

int TierGrid::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_tiers.size()) + 3;
}

std::optional<std::string> TierGrid::tierAt(int column) const
{
    const int tier = column - firstTierColumn;
    if (tier < 0 || tier > std::ssize(m_tiers))
        return std::nullopt;
    return tier < std::ssize(m_tiers) ? m_tiers[tier] : "";
}

QVariant TierGrid::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const std::string &name = m_policies[index.row()];
    if (const std::optional<std::string> tier = tierAt(index.column()))
        return limitData(name, *tier, role);
    if (role == Qt::ForegroundRole && index.column() > 0)
        return Theme::colorOf(Tone::Muted);
    if (role != Qt::DisplayRole)
        return {};
    const Node &document = m_workspace.draft().document();
    const Node &policy = document["policies"][name];
    return index.column() == 0 ? Format::name(name)
                               : tr("%1 for %2")
                                     .arg(PolicyText::amount(PolicyText::unit(document, policy), policy),
                                          PolicyText::forWhom(PolicyText::keyOf(policy)));
}

QVariant TierGrid::limitData(const std::string &policy, const std::string &tier, int role) const
{
    const PolicyDraft &draft = m_workspace.draft();
    const Node &own = draft.document()["policies"][policy]["limit"];
    const Node *stated = tier.empty() ? &own : draft.document()["tiers"][tier]["limits"].find(policy);
    const bool isWrong = isMistakenAt(draft, fieldOfLimit(policy, tier));
    switch (role) {
    case Qt::DisplayRole:
        return !stated ? tr("(%1)").arg(PolicyText::limit(own))
                       : (isWrong ? "⚠ " : "") + PolicyText::limit(*stated);
    case Qt::EditRole:
        return stated ? shown(stated->text) : QString();
    case Qt::ToolTipRole:
        return isWrong        ? Format::toolTip(shown(draft.reading().error().message))
               : tier.empty() ? tr("For callers whose tier states no limit.")
               : stated       ? tr("Empty the cell for the policy's own limit.")
                              : tr("The policy's own limit. Type to give this tier another.");
    case Qt::ForegroundRole:
        return Theme::colorOf(isWrong ? Tone::Refused : stated ? Tone::Plain : Tone::Muted);
    case Qt::FontRole:
        return Theme::font(Theme::Size::Body, stated && !tier.empty());
    case Qt::TextAlignmentRole:
        return int(Qt::AlignRight | Qt::AlignVCenter);
    default:
        return {};
    }
}

QVariant TierGrid::headerData(int section, Qt::Orientation orientation, int role) const
{
    const std::optional<std::string> tier = tierAt(section);
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole)
        return int((tier ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter);
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole)
        return {};
    if (!tier)
        return section == 0 ? tr("Policy") : tr("Unit");
    if (tier->empty())
        return tr("own limit");
    const Comparison *comparison = m_workspace.impact().comparison();
    const std::vector<Tier> &known =
        comparison ? comparison->proposed.snapshot->file().tiers : m_workspace.actions().file().tiers;
    const auto found = std::ranges::find(known, *tier, &Tier::name);
    if (!comparison || found == known.end())
        return Format::name(*tier);
    return tr("%1 · %2 active")
        .arg(Format::name(*tier), counted(comparison->proposed.workload->tenants.at(found - known.begin())));
}

Qt::ItemFlags TierGrid::flags(const QModelIndex &index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable,
                                                     index.isValid() && tierAt(index.column()));
}

bool TierGrid::setData(const QModelIndex &index, const QVariant &value, int role)
{
    const std::optional<std::string> tier = tierAt(index.column());
    if (role != Qt::EditRole || !index.isValid() || !tier)
        return false;
    m_workspace.policy().draftLimits({{m_policies[index.row()], *tier, limitTyped(value.toString())}});
    return true;
}

} // namespace headgate
