#include "ui/policies/route_editor.h"

#include "core/config/policy/route_shadowing.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_form.h"
#include "ui/policies/section_rows.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QScrollArea>

namespace headgate {

RouteEditor::RouteEditor(Workspace &workspace)
    : m_workspace(workspace), m_title(Label::heading({}, Theme::Size::Large)),
      m_remark(new Banner(Tone::Warning, new QWidget)), m_form(new PolicyForm(workspace, "routes"))
{
    auto *card = new Card;
    card->addRow({m_title});
    card->body().addWidget(m_remark);
    card->body().addWidget(scrolling(m_form), 1);
    columnIn(this)->addWidget(card);
}

void RouteEditor::showRow(std::size_t row)
{
    const PolicyDraft &draft = m_workspace.draft();
    m_path = pathOfEntry(Section::Routes, draft.document(), row);
    m_title->setText(Format::foreign(labelOfRoute(draft.document()["routes"].children.at(row))));
    m_form->showEntry(row, m_path);
    QStringList takers;
    for (const std::size_t taker :
         draft.reading() ? shadowingOf(draft.reading()->routes).at(row) : std::vector<std::size_t>())
        takers += Format::name(draft.reading()->routes[taker].label);
    m_remark->showMessage(takers.isEmpty() ? QString()
                                           : tr("No request reaches this route. All that it matches goes to: "
                                                "%1. Move it up, or narrow what is above it.")
                                                 .arg(takers.join("; ")));
}

void RouteEditor::focusField(const QString &path)
{
    m_form->focusField(path);
}

void RouteEditor::focusName()
{
    m_form->focusField(m_path + "/path");
}

} // namespace headgate
