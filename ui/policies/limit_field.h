// Where one limit of the draft is typed: a tier's, or a policy's own.
#pragma once

#include "core/config/document/node.h"

#include <QLineEdit>

namespace headgate {

class PolicyDocument;
class PolicyDraft;

/// A limit as people type it, with or without separators. What is no limit stays text, and nothing is null.
[[nodiscard]] Node limitTyped(const QString &text);
/// `field` is as in `Error::field`.
[[nodiscard]] bool isMistakenAt(const PolicyDraft &draft, const QString &field);
/// Colours an input while the draft's mistake is in the field that its object name names.
void markIfMistaken(QWidget &input, const PolicyDraft &draft);

class LimitField final : public QLineEdit {
    Q_OBJECT

public:
    explicit LimitField(PolicyDocument &document);

    /// Call it again whenever the draft has changed. Its object name is its path, as in `Error::field`.
    void showLimit(const std::string &policy, const std::string &tier);
    [[nodiscard]] QSize sizeHint() const override;

Q_SIGNALS:
    void entered();

private:
    [[nodiscard]] const Node &drafted() const;
    void focusInEvent(QFocusEvent *event) override;
    void focusOutEvent(QFocusEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;
    void mouseReleaseEvent(QMouseEvent *event) override;

    PolicyDocument &m_document;
    std::string m_policy;
    std::string m_tier;
    bool m_isJustEntered = false;
};

} // namespace headgate
