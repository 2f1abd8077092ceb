// A change of the policy file before it is made: what changes, where, and who would notice.
#pragma once

#include "core/config/document/node.h"

#include <QCoreApplication>
#include <QDialog>

class QDialogButtonBox;
class QListWidget;

namespace headgate {

class Workspace;

/// A list of sentences that wrap.
[[nodiscard]] QListWidget *sentenceList(const QString &name, const QString &accessibleName);
void setSentences(QListWidget &list, const QStringList &sentences);

/// It deletes itself when it closes.
class ReviewDialog final : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(ReviewDialog)

public:
    enum class Aim { Apply, Enforce };

    /// Reviews the draft, which must have no mistake, and applies it if the operator agrees.
    static void ofDraft(QWidget *parent, Workspace &workspace, Aim aim = Aim::Apply);
    /// Calls `onAgreed` if the operator presses `action`, and nobody else has changed the policy file
    /// meanwhile.
    static void of(QWidget *parent, Workspace &workspace, const Node &after, const QString &action,
                   const QString &explanation, const std::function<void()> &onAgreed);

private:
    ReviewDialog(QWidget *parent, Workspace &workspace, const Node &after, const QString &explanation);
    [[nodiscard]] QString whereAndWhen() const;
    QPushButton *addChoice(const QString &name, const QString &action, const std::function<void()> &onAgreed);
    void openAt(QPushButton &choice);

    Workspace &m_workspace;
    Node m_before;
    QDialogButtonBox *m_buttons;
};

} // namespace headgate
