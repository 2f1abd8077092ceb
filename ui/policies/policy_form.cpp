#include "ui/policies/policy_form.h"

#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/policy/response_reader.h"
#include "ui/model/workspace.h"

#include <QScrollBar>
#include <QShowEvent>

namespace headgate {
namespace {

QStringList namesOf(const Node &map)
{
    QStringList names;
    for (const std::string &name : namesIn(map))
        names << QString::fromStdString(name);
    return names;
}

/// Whether the rest of an entry leaves a field without a use.
bool isPointless(const std::string &section, const Node &entry, const QString &field)
{
    if (section == "routes")
        return entry["protocol"].text == "http" &&
               QStringList{"framing", "tokenTimeout", "messages"}.contains(field);
    if (section != "policies")
        return false;
    const std::string &algorithm = entry["algorithm"].text;
    if (field == "burst" || field == "delayAfter")
        return algorithm != "token-bucket";
    if (algorithm == "concurrency")
        return QStringList{"window", "refusalCost", "warning"}.contains(field);
    return field == "distinct";
}

QStringList suggestionsFor(const QString &field, const Node &document, const Node &settings)
{
    if (field == "policies")
        return namesOf(document["policies"]);
    if (field == "defaultTier" || field == "anonymousTier")
        return namesOf(document["tiers"]);
    if (field == "upstream")
        return namesOf(settings["upstreams"]);
    if (field == "response" || field == "respond") {
        QStringList names = namesOf(document["responses"]) + namesOf(builtInResponses());
        names.removeDuplicates();
        return names;
    }
    if (field == "key" || field == "distinct")
        return {"ip",   "tenant",   "claim:sub",  "header:X-API-Key", "path",
                "host", "document", "connection", "everyone"};
    if (field == "tenant")
        return {"claim:sub", "header:X-Tenant", "header:X-API-Key", "host", "ip"};
    if (field == "token")
        return {"bearer", "query:token", "cookie:token"};
    if (field == "methods")
        return {"GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"};
    if (field == "window")
        return {"1s", "10s", "1m", "1h", "1d"};
    return {};
}

} // namespace

PolicyForm::PolicyForm(Workspace &workspace, std::string section)
    : m_workspace(workspace), m_section(std::move(section))
{
    const auto &shape = m_section.empty() ? policyShape() : policyShape().field(m_section)->shape.parts[0];
    m_form = new ShapeForm(shape, [this](const QString &path) { return hintFor(path); });
    setWidget(m_form);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::NoFocus);
    m_form->setAutoFillBackground(false);
    viewport()->setAutoFillBackground(false);
    connect(m_form, &ShapeForm::changed, this, &PolicyForm::write);
    if (m_section.empty()) {
        connect(&workspace.draft(), &PolicyDraft::changed, this, &PolicyForm::follow);
        follow();
    }
}

void PolicyForm::showEntry(std::size_t index, const QString &path)
{
    const bool hadMistake = m_form->mistake().has_value();
    m_index = index;
    if (std::exchange(m_path, path) != path) {
        m_shown = {};
        verticalScrollBar()->setValue(0);
    }
    m_form->show();
    follow();
    if (hadMistake)
        Q_EMIT edited();
}

void PolicyForm::showNothing()
{
    m_index.reset();
    m_path.clear();
    m_form->hide();
    m_form->setValue({});
}

void PolicyForm::forgetMistake()
{
    if (m_form->mistake()) {
        m_form->refresh();
        follow();
        Q_EMIT edited();
    }
}

void PolicyForm::showEvent(QShowEvent *event)
{
    // Other tabs may have changed the names that it suggests.
    if (!event->spontaneous() && !m_form->mistake()) {
        m_form->refresh();
        follow();
    }
    QScrollArea::showEvent(event);
}

FieldHint PolicyForm::hintFor(const QString &path) const
{
    const QString inner = m_path.isEmpty() ? path : path.mid(m_path.size() + 1);
    const QString field = inner.section('/', -1);
    if (m_section.empty() &&
        QStringList{"$schema", "version", "policies", "routes", "tiers", "responses"}.contains(inner))
        return {.hidden = true};
    if (m_section == "tiers" && inner == "limits")
        return {.hidden = true};
    if (!m_shown.find(inner.toStdString()) && isPointless(m_section, m_shown, inner))
        return {.hidden = true};
    return {.suggestions =
                suggestionsFor(field, m_workspace.draft().document(), m_workspace.gateway().settings())};
}

void PolicyForm::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    if (!m_section.empty() && !m_index)
        return;
    const Node &part = m_index ? draft.document()[m_section].children[*m_index] : draft.document();
    if (part != m_shown || part.kind == Node::Kind::Null) {
        m_shown = part;
        m_form->setValue(part, m_path);
    }
    if (draft.reading())
        m_form->clearError();
    else
        m_form->showError(draft.reading().error());
}

void PolicyForm::write()
{
    Node value = m_form->value();
    // A new algorithm takes away the fields that it has no use for. Undo brings them back.
    const bool isNewKind =
        value["algorithm"] != m_shown["algorithm"] || value["protocol"] != m_shown["protocol"];
    if (isNewKind && m_section == "policies") {
        for (const std::string &field : namesIn(value)) {
            if (isPointless(m_section, value, QString::fromStdString(field)))
                value.remove(field);
        }
    }
    m_shown = value;
    if (isNewKind) {
        m_form->setValue(value, m_path);
        m_form->refresh();
    }

    Node document = m_workspace.draft().document();
    Node &part = m_index ? document.find(m_section)->children[*m_index] : document;
    value.name = part.name;
    part = std::move(value);
    const QWidget *input = window()->focusWidget();
    const bool isTyping = input && m_form->isAncestorOf(input) &&
                          (input->inherits("QLineEdit") || input->inherits("QPlainTextEdit"));
    m_workspace.draft().edit(std::move(document),
                             isTyping ? QString::number(quintptr(input)) + m_path : QString());
    Q_EMIT edited();
}

} // namespace headgate
