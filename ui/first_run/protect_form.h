// The few questions that put a gateway in front of an API. Each answer is tried as it is entered.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/manage/control/finding.h"

#include <QTimer>
#include <QWidget>

class QComboBox;
class QFormLayout;
class QLabel;
class QLineEdit;

namespace headgate {

class FindingsView;
class Workspace;

class ProtectForm final : public QWidget {
    Q_OBJECT

public:
    struct Answers {
        Node settings; ///< The workspace's, with the form's fields changed.
        Node policy;
    };

    ProtectForm(Workspace &workspace, SettingsChecker checker);

    /// Takes the addresses and the secret's path from the workspace's settings, and tries them.
    void reset();
    /// Nothing if a field is wrong. That field then has the focus, and the reason stands below it.
    [[nodiscard]] std::optional<Answers> answers(bool onlyWatches);

private:
    /// A field that sets one value of the settings.
    struct Question {
        std::string section;
        std::function<void(Node &settings, const std::string &text)> put;
        QLineEdit *field = nullptr;
        FindingsView *findings = nullptr;
        QTimer pause{nullptr};
    };

    QWidget *addQuestion(Question &question, const QString &name, const QString &label,
                         const QString &example);
    /// False if the answer cannot even be read.
    bool tryOut(Question &question);
    void showPreset();
    void showPolicy();
    [[nodiscard]] Result<PolicyFile> policy() const;

    Workspace &m_workspace;
    SettingsChecker m_checker;
    QFormLayout *m_form;
    Question m_upstream;
    Question m_listen;
    Question m_secret;
    QWidget *m_secretRow;
    QComboBox *m_preset;
    QLabel *m_description;
    QComboBox *m_tenant;
    QLabel *m_tenantHelp;
    FindingsView *m_tenantProblem;
};

} // namespace headgate
