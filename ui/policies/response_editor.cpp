#include "ui/policies/response_editor.h"

#include "core/config/policy/response_reader.h"
#include "core/observe/tuning/response_preview.h"
#include "ui/model/workspace.h"
#include "ui/policies/entry_name.h"
#include "ui/policies/policy_form.h"
#include "ui/policies/section_rows.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QFontDatabase>
#include <QPlainTextEdit>
#include <QScrollArea>

namespace headgate {

ResponseEditor::ResponseEditor(Workspace &workspace)
    : m_workspace(workspace), m_name(new EntryName(workspace.draft(), "responses")),
      m_form(new PolicyForm(workspace, "responses")), m_scroll(scrolling(m_form)), m_builtIn(new QWidget),
      m_preview(new QPlainTextEdit)
{
    m_builtIn->setLayout(
        rowOf({Label::note(tr("Every policy file has this response, unless it states its own.")), nullptr,
               button("responses:adopt", tr("Change it"), [this] { adopt(); })}));
    m_preview->setObjectName("responsePreview");
    m_preview->setAccessibleName(tr("What the client gets"));
    m_preview->setReadOnly(true);
    m_preview->setTabChangesFocus(true);
    m_preview->setFrameShape(QFrame::NoFrame);
    m_preview->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_preview->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    auto *entry = new Card;
    entry->addRow({m_name});
    entry->body().addWidget(m_builtIn);
    entry->body().addWidget(m_scroll, 1);
    auto *result = new Card;
    result->addRow(
        {Label::heading(tr("What the client gets")), Label::note(tr("with made-up figures")), nullptr});
    result->body().addWidget(m_preview, 1);
    QVBoxLayout *column = columnIn(this);
    column->addWidget(entry);
    column->addWidget(result, 2);
}

void ResponseEditor::showRow(std::size_t row)
{
    const Node &document = m_workspace.draft().document();
    const bool isStated = row < document["responses"].children.size();
    m_response = namesOfEntries(Section::Responses, document).at(row);
    m_name->showName(m_response);
    if (isStated)
        m_form->showEntry(row, pathOfEntry(Section::Responses, document, row));
    m_scroll->setVisible(isStated);
    m_builtIn->setVisible(!isStated);
    static_cast<QBoxLayout *>(layout())->setStretch(0, isStated ? 3 : 0);
    m_preview->setPlainText(preview());
}

QString ResponseEditor::preview() const
{
    const Result<PolicyFile> &reading = m_workspace.draft().reading();
    if (!reading)
        return tr("The draft has a mistake. Once that is mended, this shows the response.");
    const ResponsePreview preview = previewResponse(*reading, m_response, m_workspace.health().now());
    if (preview.isDropped)
        return tr("Nothing. A message is dropped, and so is the connection of a request.");
    QStringList parts;
    if (preview.close)
        parts += tr("A WebSocket is closed with %1: %2")
                     .arg(QString::number(preview.close->code), shown(preview.close->text));
    if (preview.reply)
        parts += tr("A WebSocket stays open, and gets: %1").arg(shown(preview.reply->text));
    parts += shown(preview.http);
    return parts.join("\n\n" + tr("A request gets:") + '\n');
}

void ResponseEditor::adopt()
{
    const std::string name = m_response;
    Node document = m_workspace.draft().document();
    Node responses = document["responses"];
    responses.set(name, builtInResponses()[name]);
    document.set("responses", std::move(responses));
    m_workspace.draft().edit(std::move(document));
    Q_EMIT m_workspace.navigator().fieldRequested(shown("responses/" + name + "/status"));
}

void ResponseEditor::focusField(const QString &path)
{
    m_form->focusField(path);
}

void ResponseEditor::focusName()
{
    m_name->select();
}

} // namespace headgate
