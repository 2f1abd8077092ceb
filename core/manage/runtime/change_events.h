// The events for what operators change. They hold no key that may be a secret.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/manage/control/author.h"
#include "core/observe/telemetry/event.h"

namespace headgate {

[[nodiscard]] Event changeEvent(Event::Kind kind, const Author &author, std::string cause);
/// Its cause lists the first few differences, such as `search limit 60 → 40`.
[[nodiscard]] Event policyEvent(const Node &before, const PolicyFile &after, const Author &author);
/// Its cause names the fields of the settings that differ, and none of their values.
[[nodiscard]] Event reloadEvent(const Node &before, const Node &after, const Author &author);
/// `kind` is `Action` or `Undone`.
[[nodiscard]] Event actionEvent(Event::Kind kind, const KeyAction &action, const PolicyFile &file,
                                const Author &author);

} // namespace headgate
