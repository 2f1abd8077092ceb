// The page that answers: how do I change the rule?
#pragma once

#include "core/config/policy/policy_edits.h"
#include "ui/policies/section_rows.h"

#include <QWidget>

class QListWidget;
class QStackedWidget;
class QTabBar;

namespace headgate {

class PolicyFileActions;
class PolicyForm;
class SectionTab;
class TextTab;

class PoliciesPage final : public QWidget {
    Q_OBJECT

public:
    PoliciesPage(Workspace &workspace, PolicyFileActions &files);

    /// Whether a field is edited here, and not on the Tiers page.
    [[nodiscard]] static bool has(const QString &path);
    /// `label` is as in `Route::label`.
    void showRoute(const QString &label);
    /// Opens the tab and the entry that hold a field, such as `routes/0/path`, and gives it the focus.
    void showField(const QString &path);
    /// Whether the text is what the operator is working in.
    [[nodiscard]] bool showsText() const;

private:
    enum Tab { Policies, Routes, Responses, General, Text, History };

    void follow();

    Workspace &m_workspace;
    QTabBar *m_tabs;
    QStackedWidget *m_stack;
    std::array<SectionTab *, 3> m_sections;
    PolicyForm *m_general;
    TextTab *m_text;
    QListWidget *m_warnings;
};

} // namespace headgate
