#include "ui/policies/policy_editor.h"

#include "core/config/policy/policy_edits.h"
#include "ui/impact/impact_card.h"
#include "ui/model/limit_fields.h"
#include "ui/model/workspace.h"
#include "ui/policies/entry_name.h"
#include "ui/policies/limit_field.h"
#include "ui/policies/policy_form.h"
#include "ui/policies/policy_sentence.h"
#include "ui/policies/policy_text.h"
#include "ui/policies/section_rows.h"
#include "ui/policies/tier_values.h"
#include "ui/quotas/quota_impact_card.h"
#include "ui/widgets/controls.h"

#include <QScrollArea>
#include <QTabBar>
#include <QToolButton>

namespace headgate {

enum Mode { Watch, Enforce };

PolicyEditor::PolicyEditor(Workspace &workspace)
    : m_workspace(workspace), m_name(new EntryName(workspace.draft(), "policies")),
      m_mode(segments("policyMode", tr("Whether this policy refuses"), {tr("Watch"), tr("Enforce")})),
      m_sentence(new PolicySentence(workspace)), m_tiers(new TierValues(workspace)),
      m_more(foldButton("policies:more", tr("More"))), m_details(new ErrorLabel),
      m_form(new PolicyForm(workspace, "policies")), m_impact(new ImpactCard(workspace)),
      m_quotaImpact(new QuotaImpactCard(workspace))
{
    m_mode->setTabToolTip(Watch, tr("It shows what it would refuse, and refuses nothing."));
    m_details->setObjectName("policies:error");
    auto *card = new Card;
    card->addRow({m_name, m_mode});
    card->body().addWidget(m_sentence);
    card->body().addWidget(m_tiers);
    QHBoxLayout *fold = rowOf({m_more, m_details});
    fold->setStretch(1, 1);
    card->body().addLayout(fold);
    card->body().addWidget(m_form);
    m_form->hide();
    for (QWidget *impact : QWidgetList{m_impact, m_quotaImpact})
        impact->setMinimumHeight(15 * fontMetrics().height());
    m_quotaImpact->hide();

    auto *content = new QWidget;
    QVBoxLayout *column = columnIn(content);
    column->addWidget(card);
    column->addWidget(m_impact, 1);
    column->addWidget(m_quotaImpact, 1);
    columnIn(this)->addWidget(scrolling(content));

    connect(m_more, &QToolButton::toggled, m_form, &QWidget::setVisible);
    connect(m_mode, &QTabBar::currentChanged, this, [this](int mode) { chooseMode(mode == Watch); });
    connect(m_tiers, &TierValues::choiceChanged, this, &PolicyEditor::showImpact);
    connect(m_sentence, &PolicySentence::byTierChosen, this, &PolicyEditor::chooseByTier);
    connect(m_sentence, &PolicySentence::detailWanted, this,
            [this](const QString &field) { focusField(shown("policies/" + m_policy) + '/' + field); });
}

bool PolicyEditor::hasTierLimits() const
{
    return std::ranges::any_of(m_workspace.draft().document()["tiers"].children,
                               [this](const Node &tier) { return tier["limits"].find(m_policy) != nullptr; });
}

void PolicyEditor::showRow(std::size_t row)
{
    const Node &document = m_workspace.draft().document();
    const Node &policy = document["policies"].children.at(m_row = row);
    const bool isSame = std::exchange(m_policy, policy.name) == policy.name;
    m_isByTier = hasTierLimits() || (isSame && m_isByTier && !document["tiers"].children.empty());
    m_name->showName(m_policy);
    {
        const QSignalBlocker quiet(m_mode);
        m_mode->setCurrentIndex(PolicyText::watches(document, policy) ? Watch : Enforce);
    }
    m_sentence->showPolicy(m_policy, m_isByTier);
    m_tiers->setVisible(m_isByTier);
    if (m_isByTier)
        m_tiers->showPolicy(m_policy);
    const bool showsOwnLimit = !m_isByTier || !PolicyText::isSetByTiers(document, m_policy);
    m_form->showEntry(row, pathOfEntry(Section::Policies, document, row),
                      showsOwnLimit ? QStringList{"limit"} : QStringList());
    m_details->setHelp(PolicyText::details(policy, m_workspace.gateway().status().storeHealth !=
                                                       GatewayStatus::StoreHealth::InMemory));
    showMistake();
    showImpact();
}

void PolicyEditor::showImpact()
{
    const std::string tier = m_isByTier ? m_tiers->chosen() : "";
    const bool goesByUsage = QuotaImpactCard::suits(m_workspace, m_policy);
    if (goesByUsage)
        m_quotaImpact->showLimit(m_policy, tier);
    else
        m_impact->showLimit(m_policy, tier);
    m_impact->setVisible(!goesByUsage);
    m_quotaImpact->setVisible(goesByUsage);
}

void PolicyEditor::showMistake()
{
    const Result<PolicyFile> &reading = m_workspace.draft().reading();
    const bool isHere = !reading && isAboutEntry(reading.error().field, Section::Policies, m_policy);
    m_details->say(isHere ? shown(reading.error().message) : QString());
}

void PolicyEditor::focusField(const QString &path)
{
    const bool isLimit = path == shown("policies/" + m_policy) || path == fieldOfLimit(m_policy, {});
    const bool isInTiers = m_isByTier && PolicyText::isSetByTiers(m_workspace.draft().document(), m_policy);
    const bool isMistake = isMistakenAt(m_workspace.draft(), path);
    // A limit that every tier overrides would change nothing.
    const QString wanted =
        isLimit ? fieldOfLimit(m_policy, isInTiers && !isMistake ? m_tiers->chosen() : "") : path;
    if (policyOfTierLimit(wanted.toStdString()) && !m_isByTier)
        chooseByTier(true);
    for (QWidget *part : QWidgetList{m_sentence, m_tiers}) {
        if (auto *input = part->findChild<QWidget *>(wanted); input && input->isVisibleTo(this))
            return input->setFocus();
    }
    m_more->setChecked(true);
    m_form->focusField(wanted);
}

void PolicyEditor::focusName()
{
    m_name->select();
}

void PolicyEditor::chooseByTier(bool isByTier)
{
    const Node &document = m_workspace.draft().document();
    std::vector<PolicyDocument::LimitEdit> edits;
    // All tiers get the limit that is on show, and not one that they have been hiding.
    if (const Node *shownLimit = document["tiers"][m_tiers->chosen()]["limits"].find(m_policy);
        shownLimit && !isByTier)
        edits.push_back({m_policy, {}, *shownLimit});
    for (const std::string &tier : isByTier ? std::vector<std::string>() : namesIn(document["tiers"]))
        edits.push_back({m_policy, tier});
    m_isByTier = isByTier;
    m_workspace.policy().draftLimits(edits);
    showRow(m_row);
}

void PolicyEditor::chooseMode(bool watches)
{
    Node document = m_workspace.draft().document();
    Node &policy = *document.find("policies")->find(m_policy);
    if (watches == document["shadow"].boolean().value_or(false))
        policy.remove("shadow");
    else
        policy.set("shadow", Node::ofBoolean(watches));
    m_workspace.draft().edit(std::move(document));
}

} // namespace headgate
