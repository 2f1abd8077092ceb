#include "ui/policies/tier_values.h"

#include "core/config/policy/policy_edits.h"
#include "ui/impact/impact_text.h"
#include "ui/model/workspace.h"
#include "ui/policies/limit_field.h"
#include "ui/policies/policy_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/flow_layout.h"
#include "ui/widgets/label.h"

namespace headgate {

TierValues::TierValues(Workspace &workspace)
    : m_workspace(workspace), m_flow(new FlowLayout(this, {Space::large, Space::small}))
{
    connect(&workspace.impact(), &ImpactAnalysis::changed, this, &TierValues::showNotes);
}

void TierValues::showPolicy(const std::string &policy)
{
    const Node &document = m_workspace.draft().document();
    std::vector<std::string> tiers = namesIn(document["tiers"]);
    const bool isSame = std::exchange(m_policy, policy) == policy;
    // A field does not vanish from under someone who is filling in the last tier.
    const bool hasOwn = isSame && !m_values.empty() && m_values.back().tier.empty();
    if (hasOwn || !PolicyText::isSetByTiers(document, policy))
        tiers.emplace_back();
    if (!std::ranges::equal(tiers, m_values, {}, {}, &Value::tier))
        rebuild(tiers);
    if (!isSame || !contains(tiers, m_chosen))
        m_chosen =
            contains(tiers, document["defaultTier"].text) ? document["defaultTier"].text : tiers.front();
    for (const Value &value : m_values) {
        value.field->showLimit(policy, value.tier);
        // While a window is half typed, the fields stay where they are.
        if (const QString unit = PolicyText::amount({}, document["policies"][policy]).trimmed();
            !unit.isEmpty() || !isSame)
            value.unit->setText(unit);
    }
    showNotes();
}

void TierValues::rebuild(const std::vector<std::string> &tiers)
{
    m_flow->clear();
    for (const Value &old : std::exchange(m_values, {})) {
        old.box->setParent(nullptr);
        old.box->deleteLater();
    }
    QWidget *previous = this;
    for (const std::string &tier : tiers) {
        const Value &value = m_values.emplace_back(Value{tier, new QWidget, Label::note(),
                                                         new LimitField(m_workspace.policy()), new Label,
                                                         Label::note({}, shown("tierNote:" + tier))});
        value.note->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        QVBoxLayout *column = columnIn(value.box, 2);
        column->addWidget(value.name);
        column->addLayout(rowOf({value.field, value.unit}));
        column->addWidget(value.note);
        m_flow->addWidget(value.box);
        value.box->show();
        setFocusPolicy(Qt::ClickFocus);
        setTabOrder(std::exchange(previous, value.field), value.field);
        connect(value.field, &LimitField::entered, this, [this, tier] {
            m_chosen = tier;
            showNotes();
            Q_EMIT choiceChanged();
        });
    }
}

void TierValues::showNotes()
{
    const bool isKnown = ImpactText::absence(m_workspace.impact().findings(), m_policy).isEmpty();
    const Comparison *comparison = isKnown ? m_workspace.impact().comparison() : nullptr;
    for (const Value &value : m_values) {
        value.name->say(value.tier.empty() ? tr("all others") : Format::name(value.tier),
                        value.tier == m_chosen ? Tone::Accent : Tone::Muted);
        QStringList notes;
        if (const LimitImpact *limit = comparison ? comparison->find(m_policy, value.tier) : nullptr)
            notes += (limit->tenants == limit->keys ? tr("tenants: %1") : tr("clients: %1"))
                         .arg(counted(limit->keys));
        const Node &before = PolicyText::limitFor(m_workspace.policy().applied(), m_policy, value.tier);
        if (before.isScalar() &&
            before.text != PolicyText::limitFor(m_workspace.draft().document(), m_policy, value.tier).text)
            notes += tr("was %1").arg(PolicyText::limit(before));
        value.note->setText(notes.join(" · "));
    }
}

} // namespace headgate
