// Permanent key actions, as they are written in a policy document.
#pragma once

#include "core/limits/actions/model/key_action.h"

namespace headgate {

/// Edits `document`, which is `file`'s or an edit of it, so that it says what `action` does.
///
/// To exempt or block an address is to list it under `exempt` or `blocked`. For any other key, it is an
/// override of `unlimited` or 0 in each policy that counts by the same key.
void writeKeyAction(Node &document, const KeyAction &action, const PolicyFile &file);

/// The exempt and blocked ranges, the overrides and the members of tiers that `document` has.
[[nodiscard]] std::vector<KeyAction> keyActionsIn(const Node &document);
/// Takes out one of those.
void eraseKeyAction(Node &document, const KeyAction &action);

} // namespace headgate
