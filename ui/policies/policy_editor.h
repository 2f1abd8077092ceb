// One policy of the draft: its sentence, its tiers' values, the rest folded away, and what it would do.
#pragma once

#include "ui/policies/entry_editor.h"

#include <QCoreApplication>

class QTabBar;
class QToolButton;

namespace headgate {

class EntryName;
class ErrorLabel;
class ImpactCard;
class PolicyForm;
class PolicySentence;
class TierValues;
class QuotaImpactCard;
class Workspace;

class PolicyEditor final : public EntryEditor {
    Q_DECLARE_TR_FUNCTIONS(PolicyEditor)

public:
    explicit PolicyEditor(Workspace &workspace);

    void showRow(std::size_t row) override;
    /// It also takes a tier's limit for this policy.
    void focusField(const QString &path) override;
    void focusName() override;

private:
    [[nodiscard]] bool hasTierLimits() const;
    void showImpact();
    void showMistake();
    void chooseByTier(bool isByTier);
    void chooseMode(bool watches);

    Workspace &m_workspace;
    std::size_t m_row = 0;
    std::string m_policy;
    bool m_isByTier = false;
    EntryName *m_name;
    QTabBar *m_mode;
    PolicySentence *m_sentence;
    TierValues *m_tiers;
    QToolButton *m_more;
    ErrorLabel *m_details;
    PolicyForm *m_form;
    ImpactCard *m_impact;
    QuotaImpactCard *m_quotaImpact;
};

} // namespace headgate
