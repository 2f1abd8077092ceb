#include "ui/first_run/protect_form.h"

#include "core/base/text.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "core/config/settings/settings.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_text.h"
#include "ui/settings/findings_view.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/forms/inputs.h"

#include <QComboBox>
#include <QCoreApplication>
#include <QFileInfo>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace headgate {
namespace {

Node &memberOf(Node &parent, std::string_view name)
{
    Node *member = parent.find(name);
    return member ? *member : parent.set(name, {});
}

/// Sets a value that is written either alone, or as `field` of a record whose other fields stay.
void setEither(Node &node, std::string_view field, const std::string &text)
{
    Node &value = node.kind == Node::Kind::Map ? memberOf(node, field) : node;
    value.kind = Node::Kind::Text;
    value.text = text;
    value.children.clear();
}

void putUpstream(Node &settings, const std::string &text)
{
    const bool lacksScheme = !text.empty() && text.find("://") == std::string::npos;
    Node &upstream = memberOf(memberOf(settings, "upstreams"), defaultUpstream);
    if (upstream.find("urls"))
        upstream.remove("urls");
    setEither(upstream, "url",
              lacksScheme ? concat(parseInteger(text) ? "http://127.0.0.1:" : "http://", text) : text);
}

void putListener(Node &settings, const std::string &text)
{
    Node &listen = memberOf(settings, "listen");
    if (listen.items().empty())
        listen.kind = Node::Kind::Text;
    setEither(listen.kind == Node::Kind::List ? listen.children.front() : listen, "address", text);
}

void putSecret(Node &settings, const std::string &text)
{
    if (!text.empty())
        memberOf(settings, "jwt")
            .set("secretFile",
                 Node::ofText(QFileInfo(QString::fromStdString(text)).absoluteFilePath().toStdString()));
    else if (Node *jwt = settings.find("jwt"))
        jwt->remove("secretFile");
}

/// A preset's description says that before its colon.
QString purposeOf(const PolicyFile &preset)
{
    return QCoreApplication::translate("Preset", preset.document["description"].text.c_str())
        .section(':', 0, 0);
}

/// Adds a row whose field has notes below it.
QWidget *addRow(QFormLayout &form, const QString &text, QWidget *field, const QList<QWidget *> &notes)
{
    auto *row = new QWidget;
    auto *column = new QVBoxLayout(row);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addWidget(field);
    for (QWidget *note : notes)
        column->addWidget(note);
    auto *label = new QLabel(text);
    label->setBuddy(field);
    label->setFixedHeight(field->sizeHint().height());
    field->setAccessibleName(QString(text).remove('&').remove(':'));
    form.addRow(label, row);
    return row;
}

} // namespace

ProtectForm::ProtectForm(Workspace &workspace, SettingsChecker checker)
    : m_workspace(workspace), m_checker(std::move(checker)), m_form(new QFormLayout(this)),
      m_upstream{"upstreams", putUpstream}, m_listen{"listen", putListener}, m_secret{"jwt", putSecret},
      m_preset(new QComboBox), m_description(paragraph("presetDescription")), m_tenant(new QComboBox),
      m_tenantHelp(
          paragraph({}, tr("A tenant is a customer of your API. Name one by header:NAME, claim:NAME, "
                           "query:NAME, cookie:NAME, host or ip."))),
      m_tenantProblem(new FindingsView("tenantProblem", FindingsView::Subjects::Hidden))
{
    m_form->setContentsMargins({});
    m_form->setVerticalSpacing(10);
    addQuestion(m_upstream, "upstream", tr("Your &API:"), tr("Its URL, such as http://127.0.0.1:3000"));
    addQuestion(m_listen, "listen", tr("&Listen on:"),
                tr("Where clients will connect, such as 127.0.0.1:8080"));
    addRow(*m_form, tr("What it is fo&r:"), m_preset, {m_description});
    addRow(*m_form, tr("&Tenant:"), m_tenant, {m_tenantHelp, m_tenantProblem});
    m_secretRow = addQuestion(m_secret, "secretFile", tr("&JWT secret file:"),
                              tr("The file that holds your HS256 secret"));

    m_tenant->setObjectName("tenant");
    m_tenant->setEditable(true);
    m_tenant->setInsertPolicy(QComboBox::NoInsert);
    m_tenant->setCompleter(nullptr);
    m_tenant->lineEdit()->setPlaceholderText(tr("None: clients are told apart by their address"));
    m_tenant->addItems({"header:X-Tenant", "header:X-Api-Key", "claim:sub", "query:api_key", "host", "ip"});
    m_preset->setObjectName("preset");
    for (const std::string &name : presetNames()) {
        const Result<PolicyFile> preset = loadPreset(name);
        m_preset->insertItem(name == "starter" ? 0 : m_preset->count(),
                             tr("%1 (%2)").arg(preset ? purposeOf(*preset) : QString(), shown(name)),
                             shown(name));
    }
    m_preset->setCurrentIndex(0);
    m_description->setForegroundRole(QPalette::PlaceholderText);
    connect(m_preset, &QComboBox::currentIndexChanged, this, &ProtectForm::showPreset);
    connect(m_tenant, &QComboBox::editTextChanged, this, &ProtectForm::showPolicy);
    showPreset();
    setFocusProxy(m_upstream.field);
}

QWidget *ProtectForm::addQuestion(Question &question, const QString &name, const QString &label,
                                  const QString &example)
{
    static const Shape text = Shape::text();
    const FieldHint hint{.picksFile = &question == &m_secret};
    question.field = qobject_cast<QLineEdit *>(makeInput(text, {}, hint, [](const Result<Node> &) {}));
    question.field->setObjectName(name);
    question.field->setPlaceholderText(example);
    question.findings = new FindingsView(name + "Findings", FindingsView::Subjects::Hidden);
    question.findings->setMinimumHeight(fontMetrics().height() + 2);
    question.pause.setSingleShot(true);
    question.pause.callOnTimeout(this, [this, &question] { tryOut(question); });
    connect(question.field, &QLineEdit::textChanged, this, [this, &question] {
        constexpr auto typingPause = 500ms;
        question.findings->clear();
        question.pause.start(typingPause);
        // The upstream may be at fault only for having the address that was to be listened on.
        if (&question == &m_listen && !m_upstream.field->text().isEmpty())
            m_upstream.pause.start(typingPause);
    });
    return addRow(*m_form, label, question.field, {question.findings});
}

void ProtectForm::reset()
{
    const Result<Settings> settings = readSettings(m_workspace.gateway().settings());
    if (!settings)
        return m_listen.field->setText(
            QString::fromStdString(readSettings(emptySettings())->listeners.front().address.text()));
    m_listen.field->setText(QString::fromStdString(settings->listeners.front().address.text()));
    m_secret.field->setText(QString::fromStdString(settings->jwt.secretFile));
    for (const UpstreamSettings &upstream : settings->upstreams) {
        if (upstream.name == defaultUpstream)
            m_upstream.field->setText(QString::fromStdString(upstream.first().url.text()));
    }
}

bool ProtectForm::tryOut(Question &question)
{
    question.pause.stop();
    const auto answer = [](Node &settings, const Question &asked) {
        asked.put(settings, asked.field->text().trimmed().toStdString());
    };
    if (&question != &m_secret && question.field->text().trimmed().isEmpty()) {
        question.findings->showProblem(tr("This is needed."));
        return false;
    }
    // This also keeps a secret that was pasted here from being shown again, or saved.
    if (const QString path = question.field->text().trimmed();
        &question == &m_secret && !path.isEmpty() && !QFileInfo::exists(path)) {
        question.findings->showProblem(tr("There is no such file. Give its path, not its content."));
        return false;
    }
    Node settings = emptySettings();
    if (const Node *section = m_workspace.gateway().settings().find(question.section))
        settings.set(question.section, *section);
    answer(settings, question);
    if (const Result<Settings> read = readSettings(settings); !read) {
        question.findings->showProblem(QString::fromStdString(read.error().message));
        return false;
    }
    if (&question == &m_upstream && Endpoint::parse(m_listen.field->text().trimmed().toStdString()))
        answer(settings, m_listen);
    question.findings->check(m_checker, settings, question.section, {m_workspace.gateway().status().urls});
    return true;
}

void ProtectForm::showPreset()
{
    const Result<PolicyFile> preset = loadPreset(m_preset->currentData().toString().toStdString());
    if (!preset)
        return m_description->setText(QString::fromStdString(preset.error().text()));
    constexpr qsizetype maxLines = 5;
    QStringList limits;
    for (const Node &policy : preset->document["policies"].children)
        limits += tr("%1: %2").arg(shown(policy.name), PolicyText::summary(preset->document, policy));
    if (limits.size() > maxLines)
        limits = limits.mid(0, maxLines - 1) << tr("and %1 more").arg(limits.size() - maxLines + 1);
    m_description->setText(limits.join('\n'));
    m_tenant->setEditText(QString::fromStdString(joined(preset->document["tenant"].texts(), ", ")));
    showPolicy();
}

void ProtectForm::showPolicy()
{
    const Result<PolicyFile> file = policy();
    m_tenantHelp->setVisible(static_cast<bool>(file));
    m_tenantProblem->setVisible(!file);
    if (!file)
        return m_tenantProblem->showProblem(QString::fromStdString(file.error().message));
    const bool needsSecret = file->usesTokens && !file->namesTenantsByApiKeys();
    m_form->setRowVisible(m_secretRow, needsSecret);
    if (needsSecret)
        m_secret.pause.start(0);
}

Result<PolicyFile> ProtectForm::policy() const
{
    const Result<PolicyFile> preset = loadPreset(m_preset->currentData().toString().toStdString());
    if (!preset)
        return preset.error();
    Node document = preset->document;
    Node parts = Node::ofList();
    for (const QString &part : m_tenant->currentText().trimmed().split(',', Qt::SkipEmptyParts))
        parts.children.push_back(Node::ofText(part.trimmed().toStdString()));
    if (parts.children.empty())
        document.remove("tenant");
    else
        document.set("tenant", parts.children.size() == 1 ? parts.children.front() : parts);
    // A preset's members are only examples.
    Node *tiers = document.find("tiers");
    for (Node &tier : tiers ? std::span(tiers->children) : std::span<Node>())
        tier.remove("members");
    return readPolicy(document);
}

std::optional<ProtectForm::Answers> ProtectForm::answers(bool onlyWatches)
{
    Node settings = m_workspace.gateway().settings().kind == Node::Kind::Map
                        ? m_workspace.gateway().settings()
                        : emptySettings();
    for (Question *question : {&m_upstream, &m_listen, &m_secret}) {
        if (!question->field->isVisibleTo(this))
            continue;
        if (!tryOut(*question)) {
            question->field->setFocus();
            return std::nullopt;
        }
        question->put(settings, question->field->text().trimmed().toStdString());
    }
    Result<PolicyFile> file = policy();
    if (!file) {
        m_tenant->setFocus();
        return std::nullopt;
    }
    if (onlyWatches)
        file->document.set("shadow", Node::ofBoolean(true));
    settings.remove("policy");
    settings.remove("preset");
    return Answers{settings, file->document};
}

} // namespace headgate
