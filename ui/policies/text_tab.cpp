#include "ui/policies/text_tab.h"

#include "core/base/encoding.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "ui/model/policy_document.h"
#include "ui/policies/code_editor.h"
#include "ui/policies/document_highlighter.h"
#include "ui/widgets/forms/inputs.h"
#include "ui/widgets/label.h"

#include <QComboBox>
#include <QScopedValueRollback>
#include <QScrollBar>
#include <QTextBlock>

namespace headgate {

TextTab::TextTab(PolicyDocument &policy)
    : m_policy(policy), m_draft(policy.draft()), m_syntax(new QComboBox), m_editor(new CodeEditor),
      m_error(new ErrorLabel)
{
    m_syntax->setObjectName("text:syntax");
    m_syntax->setAccessibleName(tr("Syntax"));
    m_syntax->addItems({tr("JSON"), tr("YAML")});
    m_editor->setObjectName("text:editor");
    m_editor->setAccessibleName(tr("The policy file as text"));
    new DocumentHighlighter(m_editor->document());
    m_error->setObjectName("text:error");
    Label *place = Label::note();
    addRow({m_syntax,
            Label::note(tr("The same draft as in the forms. The file keeps its own comments and layout, and "
                           "takes only the values from here.")),
            nullptr, place});
    body().addWidget(m_editor, 1);
    body().addWidget(m_error);
    m_error->setHelp({});

    connect(m_editor, &QPlainTextEdit::cursorPositionChanged, this, [this, place] {
        const QTextCursor cursor = m_editor->textCursor();
        place->setText(
            tr("Line %1, column %2").arg(cursor.blockNumber() + 1).arg(cursor.positionInBlock() + 1));
    });
    connect(m_editor, &QPlainTextEdit::textChanged, this, &TextTab::write);
    connect(m_syntax, &QComboBox::currentIndexChanged, this, [this] {
        m_shown = {};
        follow();
    });
    connect(&m_draft, &PolicyDraft::changed, this, &TextTab::follow);
}

void TextTab::showMistake()
{
    if (const std::optional<Error> error = mistake())
        m_editor->setTextCursor(cursorAt(error->position.value_or(Position())));
    m_editor->setFocus();
}

void TextTab::showEvent(QShowEvent * /*event*/)
{
    follow();
}

Result<Node> TextTab::parsed() const
{
    // Unlike toPlainText, this keeps no-break spaces.
    const QString text = m_editor->document()->toRawText().replace(QChar::ParagraphSeparator, '\n');
    return readDocument(text.toStdString(), m_syntax->currentIndex() == 0 ? ".json" : ".yaml");
}

std::optional<Error> TextTab::mistake() const
{
    if (m_draft.reading() && !m_draft.brokenText())
        return std::nullopt;
    const Result<Node> document = parsed();
    const Result<PolicyFile> file = document ? readPolicy(*document) : document.error();
    return file ? std::nullopt : std::optional(file.error().in({}));
}

QTextCursor TextTab::cursorAt(Position position) const
{
    const QTextBlock line =
        m_editor->document()->findBlockByNumber(std::clamp(position.line, 1, m_editor->blockCount()) - 1);
    QTextCursor cursor(line);
    cursor.setPosition(line.position() + std::clamp(position.column, 1, line.length()) - 1);
    return cursor;
}

QString TextTab::textOf(const Node &document) const
{
    const auto syntax = static_cast<Syntax>(m_syntax->currentIndex());
    const bool isOfFile = !m_path.isEmpty() && m_draft.reading() && syntaxOf(m_path.toStdString()) == syntax;
    const Result<std::string> bytes =
        isOfFile ? m_policy.store().revised(m_draft.reading()->document) : Error();
    const Result<std::string> text = bytes ? decodeText(*bytes) : bytes;
    return QString::fromStdString(text ? *text : writeDocument(document, syntax));
}

void TextTab::follow()
{
    if (m_isBusy || !isVisible())
        return;
    const QScopedValueRollback busy(m_isBusy, true);
    if (const QString &path = m_policy.file().path; std::exchange(m_path, path) != path && !path.isEmpty()) {
        m_syntax->setCurrentIndex(static_cast<int>(syntaxOf(path.toStdString())));
        m_shown = {};
    }
    if (const std::optional<QString> &broken = m_draft.brokenText()) {
        if (m_editor->toPlainText() != *broken) {
            m_syntax->setCurrentIndex(static_cast<int>(syntaxOf({}, broken->toStdString())));
            m_editor->setPlainText(*broken);
        }
        m_shown = {};
    } else if (m_shown != m_draft.document()) {
        m_shown = m_draft.document();
        const int scrolled = m_editor->verticalScrollBar()->value();
        m_editor->setPlainText(textOf(m_shown));
        m_editor->verticalScrollBar()->setValue(scrolled);
    }
    markMistake();
}

void TextTab::write()
{
    if (m_isBusy)
        return;
    const QScopedValueRollback busy(m_isBusy, true);
    const Result<Node> document = parsed();
    if (document && document->kind == Node::Kind::Map) {
        m_shown = *document;
        m_draft.edit(m_shown, "text");
    } else {
        m_shown = {};
        m_draft.setBrokenText(m_editor->toPlainText());
    }
    markMistake();
}

void TextTab::markMistake()
{
    const std::optional<Error> error = mistake();
    m_error->say(error ? QString::fromStdString(error->text()) : QString());
    m_syntax->setEnabled(!m_draft.brokenText());
    QList<QTextEdit::ExtraSelection> marks;
    if (error && error->position) {
        QTextEdit::ExtraSelection line{cursorAt(*error->position), {}};
        line.format.setBackground(Theme::tintOf(Tone::Refused));
        line.format.setProperty(QTextFormat::FullWidthSelection, true);
        marks << line;
    }
    m_editor->setExtraSelections(marks);
}

} // namespace headgate
