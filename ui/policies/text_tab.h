// The draft as JSON or YAML, to read or to edit. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"
#include "ui/widgets/card.h"

#include <QCoreApplication>
#include <QTextCursor>

class QComboBox;
class QPlainTextEdit;

namespace headgate {

class ErrorLabel;
class PolicyDocument;
class PolicyDraft;

class TextTab final : public Card {
    Q_DECLARE_TR_FUNCTIONS(TextTab)

public:
    explicit TextTab(PolicyDocument &policy);

    /// Puts the cursor on the mistake.
    void showMistake();

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] Result<Node> parsed() const;
    [[nodiscard]] std::optional<Error> mistake() const;
    [[nodiscard]] QTextCursor cursorAt(Position position) const;
    /// With the comments and the layout of the open file, if that has the chosen syntax.
    [[nodiscard]] QString textOf(const Node &document) const;
    void follow();
    void write();
    void markMistake();

    PolicyDocument &m_policy;
    PolicyDraft &m_draft;
    QComboBox *m_syntax;
    QPlainTextEdit *m_editor;
    ErrorLabel *m_error;
    Node m_shown;
    QString m_path;        ///< Of the file whose syntax was last chosen.
    bool m_isBusy = false; ///< Between the editor and the draft, in either direction.
};

} // namespace headgate
