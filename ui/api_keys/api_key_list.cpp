#include "ui/api_keys/api_key_list.h"

#include "core/config/storage/files.h"
#include "core/limits/engine/key_label.h"
#include "core/limits/identity/api_keys/api_key_csv.h"
#include "core/manage/control/api_key_control.h"
#include "ui/api_keys/expiry_choice.h"
#include "ui/api_keys/issue_dialog.h"
#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QDialogButtonBox>
#include <QFileDialog>
#include <QMessageBox>

namespace headgate {
namespace {

constexpr int tenantColumn = 0;
constexpr std::size_t rowsPerPage = 100;
constexpr std::size_t maxRows = 5000;

QString nameOf(const ApiKey &key)
{
    return Format::name(key.name.empty() ? key.id : key.name);
}

} // namespace

ApiKeyList::ApiKeyList(Workspace &workspace, Of of)
    : m_workspace(workspace),
      m_table(new CellTable(of == Of::All ? "apiKeys" : "clientApiKeys", tr("API keys"),
                            {{tr("Tenant"), 2},
                             {tr("Name"), 2},
                             {},
                             {tr("Id")},
                             {tr("Claims"), 2},
                             {tr("Issued")},
                             {tr("Expires")}},
                            workspace.navigator())),
      m_note(Label::note({}, "apiKeyNote")),
      m_use(button(
          "useApiKeys", tr("Name tenants by their keys"), [this] { useKeysForTenants(); }, ButtonLook::Link)),
      m_expire(button("expireKey", tr("Expire…"), [this] { askForExpiry(); })),
      m_revoke(button(
          "revokeKey", tr("Revoke…"), [this] { askToRevoke(); }, ButtonLook::Danger)),
      m_poller(new Poller<ApiKeyPage>(
          this, workspace.navigator(),
          [this](auto done) { m_workspace.control().apiKeys().listApiKeys(m_query, std::move(done)); },
          [this](const ApiKeyPage &page) { showPage(page); }))
{
    QPushButton *import = button("importKeys", tr("Import CSV…"), [this] { importFromFile(); });
    QPushButton *issue = button(
        "issueKey", tr("Issue a key…"),
        [this] { (new IssueDialog(m_workspace, m_query.tenant, this))->open(); },
        of == Of::All ? ButtonLook::Primary : ButtonLook::Usual);
    guardAgainstWriting(workspace.gateway(), {m_use, m_expire, m_revoke, import, issue});
    QVBoxLayout *column = columnIn(this, Space::small);
    column->addWidget(m_table, 1);
    column->addLayout(rowOf({m_note, m_use, nullptr, m_expire, m_revoke, import, issue}));
    import->setHidden(of == Of::OneTenant);
    m_use->hide();
    m_table->setColumnHidden(tenantColumn, of == Of::OneTenant);
    setFocusProxy(m_table);
    connect(m_table, &CellTable::choiceChanged, this, &ApiKeyList::followChoice);
    m_table->growAtEnd(m_query.count, rowsPerPage, maxRows, [this] { m_poller->refresh(); });
    followChoice();
}

void ApiKeyList::setTenant(const std::string &tenant)
{
    m_query.tenant.clear();
    appendPercentDecoded(m_query.tenant, tenant);
    m_table->letRowsMove();
    m_table->setRows({});
    askAnew();
}

void ApiKeyList::search(const std::string &text)
{
    m_query.search = text;
    askAnew();
}

void ApiKeyList::askAnew()
{
    m_query.count = rowsPerPage;
    m_table->letRowsMove();
    m_poller->refresh();
}

TableRow ApiKeyList::rowOfKey(const ApiKey &key) const
{
    const std::array states{TableCell::chip(tr("Active"), Tone::Good),
                            TableCell::chip(tr("Expired"), Tone::Muted),
                            TableCell::chip(tr("Revoked"), Tone::Refused)};
    const auto day = [](WallTime time) {
        return QLocale().toString(dateTimeOf(time).date(), tr("d MMM yyyy"));
    };
    QStringList claims;
    for (const auto &[name, value] : key.claims)
        claims += Format::name(name) + ": " + Format::name(value);
    std::string tenant;
    appendValueLabel(tenant, key.tenant, {}, false);
    return {key.id,
            {TableCell::link({ClientKind::Tenant, tenant}),
             {Format::foreign(key.name)},
             states.at(static_cast<std::size_t>(key.state)),
             {shown(key.id), Tone::Muted},
             {claims.join(", "), Tone::Muted},
             {day(key.createdAt)},
             key.revokedAt ? TableCell()
             : key.expiresAt
                 ? TableCell{day(*key.expiresAt) + ", " + Format::time(*key.expiresAt, *key.expiresAt)}
                 : TableCell{tr("never"), Tone::Muted}},
            key};
}

void ApiKeyList::showPage(const ApiKeyPage &page)
{
    std::vector<TableRow> rows;
    rows.reserve(page.keys.size());
    for (const ApiKey &key : page.keys)
        rows.push_back(rowOfKey(key));
    m_table->setEmptyText(
        !m_query.search.empty() ? tr("No API key fits this search.")
        : m_query.tenant.empty()
            ? tr("There is no API key yet. Issue one, or import those that your clients have.")
            : tr("It has no API key."));
    m_table->setRows(std::move(rows));
    const bool namesTenants = m_workspace.actions().file().namesTenantsByApiKeys();
    m_note->say(namesTenants ? tr("Keys: %1").arg(counted(page.total))
                             : tr("The policy file does not use them yet."),
                namesTenants || page.total == 0 ? Tone::Muted : Tone::Warning);
    m_use->setVisible(!namesTenants);
    followChoice();
}

void ApiKeyList::followChoice()
{
    const auto *key = m_table->chosen<ApiKey>();
    for (QPushButton *command : {m_expire, m_revoke})
        command->setEnabled(key && !key->revokedAt);
}

void ApiKeyList::useKeysForTenants()
{
    Node document = m_workspace.draft().document();
    document.set("tenant", Node::ofText(apiKeyTenant));
    m_workspace.draft().edit(std::move(document));
    Q_EMIT m_workspace.navigator().fieldRequested("tenant");
}

Callback<ApiKey> ApiKeyList::telling(const QString &notice, const std::function<void()> &undo)
{
    return [self = QPointer(this), notice, undo](const Result<ApiKey> &key) {
        if (!self)
            return;
        if (key)
            self->m_workspace.notices().tell(notice, undo);
        else
            self->m_workspace.notices().fail(
                tr("The key was not changed: %1").arg(Format::foreign(key.error().message)));
        Q_EMIT self->m_workspace.navigator().outdated();
    };
}

void ApiKeyList::askForExpiry()
{
    const ApiKey key = *m_table->chosen<ApiKey>();
    auto *dialog = new QDialog(this);
    dialog->setObjectName("expiryDialog");
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Expire an API Key"));
    auto *choice = new ExpiryChoice(true);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton *confirm = buttons->addButton(tr("Set the expiry"), QDialogButtonBox::AcceptRole);
    confirm->setObjectName("confirmExpiry");
    setLook(*confirm, ButtonLook::Primary);
    QVBoxLayout *column = columnIn(dialog);
    column->setContentsMargins(Space::large, Space::large, Space::large, Space::large);
    column->addWidget(paragraph({}, tr("When is the key %1 of %2 to expire? You can change that again later.")
                                        .arg(nameOf(key), Format::name(key.tenant))));
    column->addWidget(choice);
    column->addWidget(buttons);
    confirm->setDefault(true);
    connect(choice, &QComboBox::currentTextChanged, confirm,
            [choice, confirm] { confirm->setEnabled(static_cast<bool>(choice->expiry())); });
    connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, dialog, [this, dialog, choice, key] {
        ApiKeyControl &gateway = m_workspace.control().apiKeys();
        const auto undo = [this, &gateway, key] {
            gateway.expireApiKey(key.id, {key.expiresAt}, Author::ofThisUser(),
                                 telling(tr("The expiry of %1 is as it was.").arg(nameOf(key))));
        };
        gateway.expireApiKey(key.id, *choice->expiry(), Author::ofThisUser(),
                             telling(tr("The expiry of %1 is set.").arg(nameOf(key)), undo));
        dialog->accept();
    });
    dialog->open();
}

void ApiKeyList::askToRevoke()
{
    const ApiKey key = *m_table->chosen<ApiKey>();
    auto *box = new QMessageBox(QMessageBox::NoIcon, tr("Revoke an API Key?"),
                                tr("The key %1 of %2 stops working on all nodes, and its open sockets are "
                                   "closed. This cannot be undone.")
                                    .arg(nameOf(key), Format::name(key.tenant)),
                                QMessageBox::Cancel, this);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    QPushButton *revoke =
        box->addButton(Format::literal(tr("Revoke %1").arg(nameOf(key))), QMessageBox::AcceptRole);
    revoke->setObjectName("confirmRevoke");
    setLook(*revoke, ButtonLook::Danger);
    box->setDefaultButton(QMessageBox::Cancel);
    connect(revoke, &QPushButton::clicked, this, [this, key] {
        m_workspace.control().apiKeys().revokeApiKey(key.id, Author::ofThisUser(),
                                                     telling(tr("The key %1 is revoked.").arg(nameOf(key))));
    });
    box->open();
}

void ApiKeyList::importFromFile()
{
    const QString path =
        QFileDialog::getOpenFileName(this, tr("Import API Keys, with Columns Headed tenant and key"), {},
                                     tr("CSV (*.csv *.tsv *.txt);;All files (*)"));
    if (path.isEmpty())
        return;
    const auto finish = [self = QPointer(this)](const Result<ApiKeysImported> &imported) {
        if (!self)
            return;
        if (imported)
            self->m_workspace.notices().tell(tr("Keys imported: %1. Already there: %2.")
                                                 .arg(counted(imported->added), counted(imported->known)));
        else
            self->m_workspace.notices().fail(
                tr("The import failed: %1").arg(Format::foreign(imported.error().text())));
        self->askAnew();
    };
    const Result<std::string> bytes = readFile(path.toStdString());
    Result<std::vector<ExistingApiKey>> keys = bytes ? readApiKeyCsv(*bytes) : bytes.error();
    if (!keys)
        return finish(keys.error().in(QFileInfo(path).fileName().toStdString()));
    importAllApiKeys(m_workspace.control().apiKeys(), *std::move(keys), Author::ofThisUser(), finish);
}

} // namespace headgate
