// Asks where a running gateway's admin API is, and tries it before it closes. The token is never stored.
#pragma once

#include "core/manage/admin/client/admin_access.h"
#include "ui/model/saved_gateways.h"

#include <QDialog>

class QFormLayout;
class QLineEdit;
class QPushButton;

namespace headgate {

class FindingsView;
class RemoteControl;

class AttachDialog final : public QDialog {
    Q_OBJECT

public:
    AttachDialog(const SavedGateway &first, QWidget *parent);
    ~AttachDialog() override;

    void accept() override;
    void reject() override;

Q_SIGNALS:
    void reached(const headgate::AdminAccess &access, const headgate::SavedGateway &gateway);

private:
    QLineEdit *addField(QFormLayout &form, const QString &name, const QString &caption, const QString &hint,
                        bool isFile = false);
    [[nodiscard]] Result<AdminAccess> access() const;
    void endTrial();

    QLineEdit *m_url;
    QLineEdit *m_token;
    QLineEdit *m_tokenFile;
    QLineEdit *m_caFile;
    FindingsView *m_problem;
    QPushButton *m_attach;
    std::unique_ptr<RemoteControl> m_trial;
};

} // namespace headgate
