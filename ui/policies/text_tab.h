// The draft as JSON or YAML, to read or to edit. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"

#include <QTextCursor>
#include <QWidget>

class QComboBox;
class QPlainTextEdit;

namespace headgate {

class ErrorLabel;
class PolicyDraft;

class TextTab final : public QWidget {
    Q_OBJECT

public:
    explicit TextTab(PolicyDraft &draft);

    /// Puts the cursor on the mistake.
    void showMistake();

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] Result<Node> parsed() const;
    [[nodiscard]] std::optional<Error> mistake() const;
    [[nodiscard]] QTextCursor cursorAt(Position position) const;
    void follow();
    void write();
    void markMistake();

    PolicyDraft &m_draft;
    QComboBox *m_syntax;
    QPlainTextEdit *m_editor;
    ErrorLabel *m_error;
    Node m_shown;
    bool m_isBusy = false; ///< Between the editor and the draft, in either direction.
};

} // namespace headgate
