// The window at its Policies page, on a gateway of its own, and the means to use it as an operator does.
#pragma once

#include "core/manage/runtime/local_control.h"
#include "tests/support/manual_clock.h"
#include "tests/support/testing.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_file_actions.h"
#include "ui/shell/main_window.h"

namespace headgate {

/// A policy file with something in every section.
extern const std::string_view sampleText;

struct PageRig {
    PageRig(const QString &stateFolder, const Node &policy, const QString &path = {});

    template <typename Widget = QWidget>
    [[nodiscard]] Widget &widget(const QString &name) const
    {
        const QList<Widget *> all = window.findChildren<Widget *>(name);
        if (all.isEmpty())
            throw std::runtime_error("the window has no " + name.toStdString());
        const auto shown = std::ranges::find_if(all, &QWidget::isVisible);
        return shown == all.end() ? *all[0] : **shown;
    }

    /// Goes to a field, as a link to it would.
    void show(const QString &path);
    /// A button, or else a command of a menu.
    void click(const QString &name) const;
    /// Replaces what a line, a text box or a choice holds.
    void enter(const QString &name, const QString &text) const;
    [[nodiscard]] std::string label(const QString &name) const;
    /// A line for each row, with `|` between cells, and its second line last.
    [[nodiscard]] std::string table(const QString &name) const;
    /// Agrees to the changes under review, waits until they are in force, and returns their sentences.
    std::string agree();
    [[nodiscard]] const Node &draft() { return workspace.draft().document(); }

    ManualClock clock;
    LocalControl control{clock};
    Workspace workspace;
    MainWindow window{workspace, workspace.preferences(), {}};
    PolicyFileActions &files = *window.findChild<PolicyFileActions *>();
    QString failure;
};

/// Runs `action`, and answers each prompt with the next of `answers`: a button's caption, or a file's path.
/// Returns the texts of the prompts.
std::string answering(QStringList answers, const std::function<void()> &action);

} // namespace headgate
