// Edits the workspace's settings, on pages that are made from their shape.
#pragma once

#include "core/manage/control/finding.h"

#include <QDialog>

class QListWidget;

namespace headgate {

class Banner;
class SettingsPage;
struct ReloadReport;
class Workspace;

class SettingsDialog final : public QDialog {
    Q_OBJECT

public:
    SettingsDialog(Workspace &workspace, SettingsChecker checker, QWidget *parent = nullptr);

    /// Goes to the page of a top-level field, such as `jwt`.
    void showSection(std::string_view section);
    void accept() override;

Q_SIGNALS:
    /// The workspace has new settings, and the dialog has closed.
    void applied();

private:
    void keyPressEvent(QKeyEvent *event) override;
    /// Without the changes on pages that have a mistake. Paths are absolute.
    [[nodiscard]] Result<Node> document() const;
    /// Marks each mistake beside its field, and returns them by page.
    std::vector<std::optional<Error>> validate();
    void goTo(std::size_t page, const Error &error);
    void test(std::size_t page);
    void onApplied(const Result<ReloadReport> &report);
    void offerRestart(const std::vector<std::string> &fields);
    void finish();

    Workspace &m_workspace;
    SettingsChecker m_checker;
    Node m_original;
    QListWidget *m_sections;
    Banner *m_failure;
    std::vector<SettingsPage *> m_pages;
};

} // namespace headgate
