// The last word on one thing that key actions can be about, as the state folder and Redis keep it.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/limits/records/revision.h"

#include <tuple>

namespace headgate {

struct ActionRecord {
    static constexpr int formatVersion = 2;

    Revision revision;
    KeyAction action;

    [[nodiscard]] bool isFromVersion1() const { return revision.stamp == revision.id; }
    /// The revision and then the action as JSON, on one line.
    [[nodiscard]] std::string text() const;
    static Result<ActionRecord> parse(std::string_view text);
    /// Version 1 kept all actions in one document.
    static Result<std::vector<ActionRecord>> fromVersion1(const Node &document);
};

/// Actions that contradict each other have one target. It is printable.
[[nodiscard]] std::string targetOf(const KeyAction &action);

} // namespace headgate
