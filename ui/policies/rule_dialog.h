// Makes a whole rule: a policy, the routes that reach it, and its response. Owned by the GUI thread.
#pragma once

#include "core/config/policy/policy_reach.h"
#include "ui/policies/recipes.h"

#include <QCoreApplication>
#include <QDialog>

class QLabel;
class QLineEdit;
class QListWidget;
class QTabBar;

namespace headgate {

class ErrorLabel;
class ImpactCard;
class PolicySentence;
class RefusalFields;
class Workspace;

/// The rule is in the draft while the dialog is open, so its sentence and its impact are those of the page.
/// It deletes itself when it closes.
class RuleDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(RuleDialog)

public:
    /// The draft must have no mistake. A `reach` without a path leaves that to the recipe.
    RuleDialog(Workspace &workspace, const Reach &reach, QWidget *parent);

    void done(int result) override;

private:
    void keyPressEvent(QKeyEvent *event) override;
    void arrange();
    void offerSeenRoutes();
    void takeRecipe();
    /// Puts the rule into the draft anew.
    void compose();
    [[nodiscard]] Reach typedReach(const Recipe &recipe) const;
    void follow();
    void apply();

    Workspace &m_workspace;
    std::vector<Recipe> m_recipes;
    Node m_applied;
    Node m_base; ///< The draft without the rule.
    Node m_policy;
    std::string m_name;
    QString m_problem; ///< Of the name or the path, which the draft could not take.
    QListWidget *m_list;
    QLabel *m_purpose;
    QLineEdit *m_nameField;
    QLineEdit *m_reach;
    QLabel *m_callsCaption;
    QLineEdit *m_calls;
    QTabBar *m_mode;
    PolicySentence *m_sentence;
    RefusalFields *m_refusal;
    ErrorLabel *m_error;
    ImpactCard *m_impact;
    QPushButton *m_draft;
    QPushButton *m_apply;
};

} // namespace headgate
