// Asks whom an API key is for, issues it, and shows its secret once.
#pragma once

#include "core/limits/identity/api_keys/api_key.h"

#include <QDialog>

class QComboBox;
class QDialogButtonBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QSpinBox;

namespace headgate {

class ExpiryChoice;
class Label;
class Workspace;

class IssueDialog final : public QDialog {
    Q_OBJECT

public:
    /// With no `tenant`, it asks for one.
    IssueDialog(Workspace &workspace, const std::string &tenant, QWidget *parent);

    void accept() override;
    void reject() override;

private:
    /// Those that the policy file reads.
    void addClaims();
    [[nodiscard]] Result<NewApiKey> key() const;
    void follow();
    void showSecret(const IssuedApiKey &issued);

    Workspace &m_workspace;
    Label *m_title;
    QLabel *m_text;
    QFormLayout *m_form;
    QLineEdit *m_tenant;
    QLineEdit *m_name;
    QComboBox *m_tier = nullptr;
    QSpinBox *m_billingDay = nullptr;
    std::string m_tierClaim;
    std::string m_billingDayClaim;
    ExpiryChoice *m_expiry;
    QLabel *m_mistake;
    QDialogButtonBox *m_buttons;
    QPushButton *m_confirm;
    bool m_isWaiting = false;
    bool m_isIssued = false;
};

} // namespace headgate
