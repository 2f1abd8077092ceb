#include "ui/api_keys/issue_dialog.h"

#include "core/manage/control/api_key_control.h"
#include "ui/api_keys/expiry_choice.h"
#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QClipboard>
#include <QDialogButtonBox>
#include <QFontDatabase>
#include <QFormLayout>
#include <QGuiApplication>
#include <QLineEdit>
#include <QPointer>
#include <QSpinBox>

namespace headgate {
namespace {

QString exampleOf(const PolicyFile &file)
{
    const TokenSource source = file.tokenSources.empty() ? TokenSource() : file.tokenSources.front();
    return source.kind == TokenSource::Kind::Bearer   ? "Authorization: Bearer …"
           : source.kind == TokenSource::Kind::Header ? Format::name(source.name) + ": …"
                                                      : Format::name(source.name) + "=…";
}

} // namespace

IssueDialog::IssueDialog(Workspace &workspace, const std::string &tenant, QWidget *parent)
    : QDialog(parent), m_workspace(workspace),
      m_title(Label::heading(tr("Issue an API key"), Theme::Size::Large)),
      m_text(paragraph("issueText",
                       tr("A request that carries the key counts as its tenant's, on every node."))),
      m_form(new QFormLayout), m_tenant(new QLineEdit(shown(tenant))), m_name(new QLineEdit),
      m_expiry(new ExpiryChoice(false)), m_mistake(mistakeLabel("issueMistake")),
      m_buttons(new QDialogButtonBox(QDialogButtonBox::Cancel)),
      m_confirm(m_buttons->addButton(tr("Issue the key"), QDialogButtonBox::AcceptRole))
{
    setObjectName("issueDialog");
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(m_title->text());
    m_tenant->setObjectName("keyTenant");
    m_tenant->setPlaceholderText(tr("A customer, new or known"));
    m_name->setObjectName("keyName");
    m_name->setPlaceholderText(tr("What it is for, such as production"));
    m_form->addRow(tr("&Tenant"), m_tenant);
    m_form->addRow(tr("&Name"), m_name);
    addClaims();
    m_form->addRow(tr("&Expires"), m_expiry);
    m_confirm->setObjectName("confirmIssue");
    setLook(*m_confirm, ButtonLook::Primary);

    QVBoxLayout *column = columnIn(this);
    column->setContentsMargins(Space::large, Space::large, Space::large, Space::large);
    column->addWidget(m_title);
    column->addWidget(m_text);
    column->addLayout(m_form);
    column->addWidget(m_mistake, 1);
    column->addWidget(m_buttons);
    m_confirm->setDefault(true);
    setMinimumWidth(fontMetrics().averageCharWidth() * 84);
    (tenant.empty() ? m_tenant : m_name)->setFocus();

    connect(m_buttons, &QDialogButtonBox::accepted, this, &IssueDialog::accept);
    connect(m_buttons, &QDialogButtonBox::rejected, this, &IssueDialog::reject);
    for (const QLineEdit *field : findChildren<QLineEdit *>())
        connect(field, &QLineEdit::textChanged, this, &IssueDialog::follow);
    follow();
}

void IssueDialog::addClaims()
{
    const PolicyFile &file = m_workspace.actions().file();
    if (!file.tierClaim.empty() && !file.tiers.empty()) {
        m_tierClaim = file.tierClaim;
        m_tier = new QComboBox;
        m_tier->setObjectName("keyTier");
        m_tier->setToolTip(tr("A tier that you give the tenant later wins over this."));
        m_tier->addItem(
            file.defaultTier
                ? tr("As its other keys, or else %1").arg(Format::name(file.tiers[*file.defaultTier].name))
                : tr("As its other keys"));
        for (const Tier &tier : file.tiers)
            m_tier->addItem(Format::name(tier.name), shown(tier.name));
        m_form->addRow(tr("Tie&r"), m_tier);
    }
    const auto quota = std::ranges::find_if(
        file.policies, [](const Policy &each) { return each.billing && !each.billing->dayClaim.empty(); });
    if (quota == file.policies.end())
        return;
    m_billingDayClaim = quota->billing->dayClaim;
    m_billingDay = new QSpinBox;
    m_billingDay->setObjectName("keyBillingDay");
    m_billingDay->setRange(0, Calendar::lastBillingDay);
    m_billingDay->setSpecialValueText(tr("As its other keys, or else %1").arg(quota->billing->day));
    m_billingDay->setToolTip(tr("The day on which its month starts."));
    m_form->addRow(tr("&Billing day"), m_billingDay);
}

Result<NewApiKey> IssueDialog::key() const
{
    const Result<ApiKeyExpiry> expiry = m_expiry->expiry();
    if (!expiry)
        return expiry.error();
    NewApiKey key{.tenant = m_tenant->text().trimmed().toStdString(),
                  .name = m_name->text().trimmed().toStdString(),
                  .expiry = *expiry};
    if (m_tier && m_tier->currentIndex() > 0)
        key.claims[m_tierClaim] = m_tier->currentData().toString().toStdString();
    if (m_billingDay && m_billingDay->value() > 0)
        key.claims[m_billingDayClaim] = std::to_string(m_billingDay->value());
    const Status checked = checkApiKey(key);
    return checked ? Result<NewApiKey>(key) : checked.error();
}

void IssueDialog::follow()
{
    const Result<NewApiKey> wanted = key();
    m_confirm->setEnabled(wanted && !m_isWaiting);
    m_mistake->setText(
        wanted || m_tenant->text().trimmed().isEmpty() ? QString() : Format::foreign(wanted.error().message));
}

void IssueDialog::accept()
{
    if (m_isIssued)
        return QDialog::accept();
    const Result<NewApiKey> wanted = key();
    if (!wanted || std::exchange(m_isWaiting, true))
        return;
    follow();
    m_workspace.control().apiKeys().issueApiKey(
        *wanted, Author::ofThisUser(), [self = QPointer(this)](const Result<IssuedApiKey> &issued) {
            if (!self)
                return;
            self->m_isWaiting = false;
            self->follow();
            if (issued)
                self->showSecret(*issued);
            else
                self->m_mistake->setText(Format::foreign(issued.error().message));
        });
}

/// A key that is on its way would be issued, and its secret never seen.
void IssueDialog::reject()
{
    if (!m_isWaiting)
        QDialog::reject();
}

void IssueDialog::showSecret(const IssuedApiKey &issued)
{
    m_isIssued = true;
    for (int row = 0; row < m_form->rowCount(); ++row)
        m_form->setRowVisible(row, false);
    m_title->setText(tr("The API key of %1").arg(Format::name(issued.key.tenant)));
    m_text->setText(tr("Copy it now. It is shown only this once, since the gateway keeps nothing but its "
                       "digest. A client sends it as %1")
                        .arg(exampleOf(m_workspace.actions().file())));
    auto *secret = new QLineEdit(shown(issued.secret));
    secret->setObjectName("keySecret");
    secret->setAccessibleName(tr("The secret"));
    secret->setReadOnly(true);
    secret->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    QPushButton *copy = button("copySecret", tr("Copy"), [] {});
    connect(copy, &QPushButton::clicked, secret, [secret, copy] {
        QGuiApplication::clipboard()->setText(secret->text());
        copy->setText(tr("Copied"));
    });
    m_form->addRow(rowOf({secret, copy}));
    m_buttons->setStandardButtons({});
    m_confirm->setText(tr("Done"));
    m_mistake->hide();
    // A second Enter copies, and does not close.
    copy->setDefault(true);
    secret->setFocus();
    secret->selectAll();
    m_text->setMinimumHeight(m_text->heightForWidth(m_text->width()));
    resize(width(), 0);
    Q_EMIT m_workspace.navigator().outdated();
}

} // namespace headgate
