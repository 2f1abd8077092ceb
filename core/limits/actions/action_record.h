// The last word on one thing that key actions can be about, as the state folder and Redis keep it.
#pragma once

#include "core/limits/actions/model/key_action.h"

#include <tuple>

namespace headgate {

/// Nodes that have seen the same records agree, in whatever order they saw them: of two with one target, the
/// higher revision holds.
struct ActionRecord {
    static constexpr int formatVersion = 2;

    struct Revision {
        std::int64_t stamp = 0; ///< The microsecond of the action, or just above the stamp that it replaces.
        std::int64_t id = 0;
        bool isUndone = false;

        /// `STAMP ID UNDONE`
        [[nodiscard]] std::string text() const;
        [[nodiscard]] bool isAfter(const Revision &other) const
        {
            return std::tie(stamp, id, isUndone) > std::tie(other.stamp, other.id, other.isUndone);
        }
    };

    Revision revision;
    KeyAction action;

    [[nodiscard]] bool isFromVersion1() const { return revision.stamp == revision.id; }
    /// The revision and then the action as JSON, on one line.
    [[nodiscard]] std::string text() const;
    static Result<ActionRecord> parse(std::string_view text);
    [[nodiscard]] static Revision revisionIn(std::string_view text);
    /// Version 1 kept all actions in one document.
    static Result<std::vector<ActionRecord>> fromVersion1(const Node &document);
};

/// Actions that contradict each other have one target. It is printable.
[[nodiscard]] std::string targetOf(const KeyAction &action);

} // namespace headgate
