// The page that answers: how do I change the rule?
#pragma once

#include "core/config/policy/policy_edits.h"

#include <QWidget>

class QLabel;
class QListWidget;
class QPushButton;
class QTabWidget;

namespace headgate {

class ErrorLabel;
class PolicyForm;
class SectionTab;
class TextTab;
class Workspace;

class PoliciesPage final : public QWidget {
    Q_OBJECT

public:
    explicit PoliciesPage(Workspace &workspace);

    void showPolicy(const QString &name);
    /// `label` is as in `Route::label`.
    void showRoute(const QString &label);
    /// Opens the tab and the entry that hold a field, such as `tiers/pro/members`, and gives it the focus.
    void showField(const QString &path);
    /// Drafts a new policy for these requests, with routes that reach it, and shows it.
    void limitRoute(const QString &method, const QString &pathPattern, Limited what = Limited::Requests);
    /// The tiers share the draft and its bar with the other parts, and are a page of their own to the
    /// operator.
    void showTiers(bool areWanted);

Q_SIGNALS:
    void tiersShown(bool areShown);

private:
    [[nodiscard]] QLayout *makeBar();
    [[nodiscard]] std::optional<Error> mistake() const;
    void follow();
    void showWarnings();
    void showMistake();
    void review();

    Workspace &m_workspace;
    QTabWidget *m_tabs;
    std::vector<SectionTab *> m_sections;
    std::vector<PolicyForm *> m_forms;
    PolicyForm *m_general;
    TextTab *m_text;
    QListWidget *m_warnings;

    QPushButton *m_undo = nullptr;
    QPushButton *m_redo = nullptr;
    QLabel *m_state = nullptr;
    ErrorLabel *m_error = nullptr;
    QPushButton *m_showMistake = nullptr;
    QPushButton *m_discard = nullptr;
    QPushButton *m_apply = nullptr;
};

} // namespace headgate
