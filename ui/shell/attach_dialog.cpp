#include "ui/shell/attach_dialog.h"

#include "core/manage/admin/client/admin_token.h"
#include "core/manage/admin/client/remote_control.h"
#include "ui/settings/findings_view.h"
#include "ui/theme/format.h"
#include "ui/widgets/controls.h"

#include <QAction>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStyle>

namespace headgate {

AttachDialog::AttachDialog(const SavedGateway &first, QWidget *parent)
    : QDialog(parent), m_problem(new FindingsView("attachProblem", FindingsView::Subjects::Hidden))
{
    setObjectName("attachDialog");
    setWindowTitle(tr("Attach to a Gateway"));
    auto *form = new QFormLayout;
    m_url = addField(*form, "attachUrl", tr("Admin &URL"), "http://127.0.0.1:9090");
    m_token = addField(*form, "attachToken", tr("&Token"), tr("Kept only while the console is attached"));
    m_tokenFile = addField(*form, "attachTokenFile", tr("Token &file"), tr("In place of the token"), true);
    m_caFile =
        addField(*form, "attachCaFile", tr("&CA file"), tr("For https:// with a private authority"), true);
    m_token->setEchoMode(QLineEdit::Password);
    m_url->setText(first.url);
    m_tokenFile->setText(first.tokenFile);
    m_caFile->setText(first.caFile);

    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_attach = buttons->addButton(tr("&Attach"), QDialogButtonBox::AcceptRole);
    m_attach->setObjectName("attach");
    setLook(*m_attach, ButtonLook::Primary);
    connect(buttons, &QDialogButtonBox::accepted, this, &AttachDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &AttachDialog::reject);
    auto *layout = new QVBoxLayout(this);
    layout->addWidget(
        paragraph({}, tr("The gateway must run with --admin and --admin-token-file. Use https:// or an "
                         "SSH tunnel if it is on another machine.")));
    layout->addLayout(form);
    layout->addWidget(m_problem);
    layout->addStretch();
    layout->addWidget(buttons);
    m_attach->setDefault(true);
    resize(fontMetrics().averageCharWidth() * 85, fontMetrics().height() * 18);
}

AttachDialog::~AttachDialog() = default;

QLineEdit *AttachDialog::addField(QFormLayout &form, const QString &name, const QString &caption,
                                  const QString &hint, bool isFile)
{
    auto *field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(hint);
    form.addRow(caption, field);
    connect(field, &QLineEdit::textEdited, this, &AttachDialog::endTrial);
    if (!isFile)
        return field;
    QAction *browse =
        field->addAction(style()->standardIcon(QStyle::SP_DirOpenIcon), QLineEdit::TrailingPosition);
    browse->setText(tr("Choose a File"));
    connect(browse, &QAction::triggered, this, [this, field, browse] {
        if (const QString path = QFileDialog::getOpenFileName(this, browse->text(), field->text());
            !path.isEmpty())
            field->setText(path);
    });
    return field;
}

Result<AdminAccess> AttachDialog::access() const
{
    const auto textOf = [](const QLineEdit *field) { return field->text().trimmed().toStdString(); };
    const bool isInFile = m_token->text().isEmpty() && !textOf(m_tokenFile).empty();
    return AdminAccess::from(textOf(m_url),
                             isInFile ? loadAdminToken(textOf(m_tokenFile)) : readAdminToken(textOf(m_token)),
                             textOf(m_caFile));
}

void AttachDialog::endTrial()
{
    m_trial.reset();
    m_problem->clear();
    m_attach->setEnabled(true);
}

void AttachDialog::reject()
{
    endTrial();
    QDialog::reject();
}

void AttachDialog::accept()
{
    endTrial();
    const Result<AdminAccess> given = access();
    if (!given)
        return m_problem->showProblem(shown(given.error().text()));
    m_attach->setEnabled(false);
    m_trial = std::make_unique<RemoteControl>(*given);
    m_trial->readStatus([this, access = *given](const Result<GatewayStatus> &status) {
        m_attach->setEnabled(true);
        if (!status)
            return m_problem->showProblem(shown(status.error().message));
        Q_EMIT reached(access, {shown(access.url),
                                m_token->text().isEmpty() ? m_tokenFile->text().trimmed() : QString(),
                                m_caFile->text().trimmed()});
        QDialog::accept();
    });
}

} // namespace headgate
