#include "ui/policies/policy_form.h"

#include "core/config/policy/policy_shape.h"
#include "ui/model/workspace.h"
#include "ui/policies/field_hints.h"
#include "ui/widgets/controls.h"

#include <QShowEvent>

namespace headgate {

PolicyForm::PolicyForm(Workspace &workspace, std::string section)
    : m_workspace(workspace), m_section(std::move(section))
{
    const auto &shape = m_section.empty() ? policyShape() : policyShape().field(m_section)->shape.parts[0];
    m_form = new ShapeForm(shape, [this](const QString &path) { return hintAt(path); });
    m_form->layout()->setContentsMargins({});
    columnIn(this)->addWidget(m_form);
    connect(m_form, &ShapeForm::changed, this, &PolicyForm::write);
    connect(&workspace.draft(), &PolicyDraft::discarded, this, &PolicyForm::forgetMistake);
    if (m_section.empty())
        connect(&workspace.draft(), &PolicyDraft::changed, this, &PolicyForm::follow);
}

void PolicyForm::showEntry(std::size_t index, const QString &path, const QStringList &elsewhere)
{
    m_index = index;
    const bool hasOtherFields = std::exchange(m_elsewhere, elsewhere) != elsewhere;
    if (std::exchange(m_path, path) != path) {
        m_shown = {};
        forgetMistake();
    }
    follow();
    if (hasOtherFields)
        m_form->refresh();
}

void PolicyForm::forgetMistake()
{
    if (m_form->mistake())
        m_form->refresh();
    m_workspace.draft().holdBack(this, {});
}

void PolicyForm::showEvent(QShowEvent *event)
{
    if (event->spontaneous())
        return;
    follow();
    // Other tabs may have changed the names that it suggests.
    if (!m_form->mistake()) {
        m_form->refresh();
        follow();
    }
}

FieldHint PolicyForm::hintAt(const QString &path) const
{
    const QString inner = m_path.isEmpty() ? path : path.mid(m_path.size() + 1);
    if (m_elsewhere.contains(inner) || (!m_section.empty() && !m_index))
        return {.hidden = true};
    return hintFor(m_section, m_shown, inner, m_workspace.draft().document(),
                   m_workspace.gateway().settings());
}

/// The editor of a policy says itself what is wrong with its sentence.
bool PolicyForm::isElsewhere(const Error &mistake) const
{
    return m_section == "policies" && hintAt(shown(mistake.field)).hidden;
}

void PolicyForm::follow()
{
    PolicyDraft &draft = m_workspace.draft();
    const std::vector<Node> &entries = draft.document()[m_section].children;
    if (!isVisible() || (!m_section.empty() && m_index.value_or(entries.size()) >= entries.size()))
        return;
    const Node &part = m_index ? entries[*m_index] : draft.document();
    if (part != m_shown || part.kind == Node::Kind::Null) {
        m_shown = part;
        m_form->setValue(part, m_path);
        draft.holdBack(this, m_form->mistake());
    }
    if (draft.reading() || isElsewhere(draft.reading().error()))
        m_form->clearError();
    else
        m_form->showError(draft.reading().error());
}

void PolicyForm::write()
{
    Node document = m_workspace.draft().document();
    Node &part = m_index ? document.find(m_section)->children[*m_index] : document;
    Node value = m_form->value();
    value.name = part.name;
    const auto hidden = [this](const Node &entry) {
        QStringList fields;
        for (const Field &field : policyShape().field(m_section)->shape.parts[0].fields) {
            if (isPointless(m_section, entry, shown(field.name)))
                fields += shown(field.name);
        }
        return fields;
    };
    const bool hasOtherFields = m_index && hidden(value) != hidden(m_shown);
    m_shown = part = std::move(value);
    const QWidget *input = window()->focusWidget();
    const bool isTyping = input && m_form->isAncestorOf(input) &&
                          (input->inherits("QLineEdit") || input->inherits("QPlainTextEdit"));
    const QString gesture = isTyping ? input->objectName() : QString();
    if (hasOtherFields)
        m_form->refresh();
    m_workspace.draft().holdBack(this, m_form->mistake());
    m_workspace.draft().edit(std::move(document), gesture);
}

} // namespace headgate
