#include "ui/policies/entry_name.h"

#include "core/config/policy/policy_edits.h"
#include "ui/model/policy_draft.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/forms/inputs.h"

#include <QLineEdit>

namespace headgate {

EntryName::EntryName(PolicyDraft &draft, std::string section)
    : m_draft(draft), m_section(std::move(section)), m_edit(new QLineEdit), m_refusal(new ErrorLabel)
{
    m_edit->setObjectName(shown(m_section + ":name"));
    m_edit->setAccessibleName(tr("Name"));
    m_edit->setToolTip(tr("Type to rename it. Whatever refers to it follows."));
    m_edit->setFont(Theme::font(Theme::Size::Large, true));
    m_edit->setFrame(false);
    m_refusal->setObjectName(shown(m_section + ":refusal"));
    setLayout(rowOf({m_edit, m_refusal}));
    connect(m_edit, &QLineEdit::editingFinished, this, &EntryName::rename);
}

void EntryName::showName(const std::string &name)
{
    m_edit->setReadOnly(!m_draft.document()[m_section].find(name));
    if (std::exchange(m_name, name) == name)
        return;
    m_edit->setText(shown(name));
    m_edit->setCursorPosition(0);
    m_refusal->say({});
}

void EntryName::select()
{
    m_edit->setFocus();
    m_edit->selectAll();
}

void EntryName::rename()
{
    const std::string name = m_edit->text().trimmed().toStdString();
    Node document = m_draft.document();
    if (name == m_name || !document[m_section].find(m_name))
        return m_refusal->say({});
    if (name.empty())
        return m_refusal->say(tr("The name cannot be empty."));
    if (document[m_section].find(name))
        return m_refusal->say(tr("The name “%1” is taken.").arg(shown(name)));
    renameEntry(document, m_section, m_name, name);
    m_draft.edit(std::move(document));
}

} // namespace headgate
