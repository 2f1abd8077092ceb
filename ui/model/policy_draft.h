// The policy as the operator is editing it, with undo and redo. Owned by the GUI thread.
#pragma once

#include "core/config/policy/policy_file.h"

#include <QObject>

namespace headgate {

class PolicyDraft final : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] const Node &document() const { return m_steps[m_current]; }
    /// The document as read, or its first mistake.
    [[nodiscard]] const Result<PolicyFile> &reading() const { return m_reading; }
    /// What was typed as text, while that is no document. The document is then the last one before it.
    [[nodiscard]] const std::optional<QString> &brokenText() const { return m_brokenText; }
    /// What keeps the draft from being applied.
    [[nodiscard]] std::optional<Error> mistake() const;
    /// The document that an edit with this `gesture` would be undone to.
    [[nodiscard]] const Node &before(const QString &gesture) const;
    [[nodiscard]] bool canUndo() const { return m_current > 0 || m_brokenText; }
    [[nodiscard]] bool canRedo() const { return m_current + 1 < m_steps.size(); }
    /// Whether it holds what a dialog is only trying out.
    [[nodiscard]] bool isTentative() const { return m_isTentative; }

    /// Starts afresh, with nothing to undo.
    void reset(Node document);
    /// Edits in a row with the same `gesture`, such as the keystrokes in one field, are undone as one.
    void edit(Node document, const QString &gesture = {});
    void endGesture() { m_gesture.clear(); }
    void setBrokenText(QString text);
    /// For what was typed into a form and can be no part of a document, such as malformed JSON.
    void holdBack(const QObject *form, std::optional<Error> mistake);
    /// An edit that also drops what forms hold back.
    void discardFor(Node document);
    /// Takes in a change that was made elsewhere. Undo does not take it out.
    void absorb(const Node &before, const Node &after);
    void setTentative(bool isTentative);
    void undo();
    void redo();

Q_SIGNALS:
    void changed();
    void discarded();
    void mistakeChanged();

private:
    void reread();

    std::vector<Node> m_steps{Node()};
    std::size_t m_current = 0;
    QString m_gesture;
    bool m_isTentative = false;
    std::map<const QObject *, Error> m_heldBack;
    std::optional<QString> m_brokenText;
    Result<PolicyFile> m_reading = PolicyFile();
};

} // namespace headgate
