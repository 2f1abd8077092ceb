// The difference between two versions of the policy, for the operator to read. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"
#include "ui/policies/rows_model.h"

namespace headgate {

class Workspace;

[[nodiscard]] Rows rowsOfChanges(const Node &before, const Node &after);

/// Shows the difference in a dialog, and calls `onAgreed` if the operator presses `action`.
void reviewChanges(QWidget *parent, const Node &before, const Node &after, const QString &action,
                   const QString &explanation, const std::function<void()> &onAgreed);

/// When a change of the policy takes effect, as a sentence.
[[nodiscard]] QString whenInForce(Workspace &workspace);
/// Reviews the draft, which must have no mistake, and applies it if the operator agrees.
void reviewDraft(QWidget *parent, Workspace &workspace);

} // namespace headgate
