// The Policies page in a window, on a gateway of its own, and the means to use it as an operator does.
#pragma once

#include "core/manage/runtime/local_control.h"
#include "tests/support/manual_clock.h"
#include "tests/support/testing.h"
#include "ui/model/workspace.h"
#include "ui/policies/policies_page.h"
#include "ui/policies/policy_file_actions.h"

namespace headgate {

/// A policy file with something in every section.
extern const std::string_view sampleText;

struct PageRig {
    PageRig(const QString &stateFolder, const Node &policy, const QString &path = {});

    template <typename Widget = QWidget>
    [[nodiscard]] Widget &widget(const QString &name) const
    {
        auto *found = page.findChild<Widget *>(name);
        if (!found)
            throw std::runtime_error("the page has no " + name.toStdString());
        return *found;
    }

    void click(const QString &name) const;
    /// Replaces what a line, a text box or a choice holds.
    void enter(const QString &name, const QString &text) const;
    [[nodiscard]] std::string label(const QString &name) const;
    /// A line for each row, with `|` between cells.
    [[nodiscard]] std::string table(const QString &name) const;
    /// Agrees to the changes under review, waits until they are in force, and returns their table.
    std::string agree();
    [[nodiscard]] const Node &draft() { return workspace.draft().document(); }

    ManualClock clock;
    LocalControl control{clock};
    Workspace workspace;
    PoliciesPage page{workspace};
    PolicyFileActions files{workspace, &page};
    QString failure;
};

/// Runs `action`, and answers each prompt with the next of `answers`: a button's caption, or a file's path.
/// Returns the texts of the prompts.
std::string answering(QStringList answers, const std::function<void()> &action);

} // namespace headgate
