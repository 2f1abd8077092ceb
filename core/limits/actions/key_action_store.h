// The records of key actions, and which of them are in force. No change costs more for there being many.
// Owned by the runtime's thread.
#pragma once

#include "core/limits/actions/action_record.h"

#include <functional>
#include <set>

namespace headgate {

/// The record of an action that has ended is kept for a while, so that no node which was away brings it back.
class KeyActionStore {
public:
    static constexpr std::size_t maxInForce = 250'000;
    static constexpr std::size_t maxEnded = 100'000;
    static constexpr Duration endedKept = 60 * 24h;

    using OnChange = std::function<void(const KeyAction &, bool isInForce)>;

    explicit KeyActionStore(OnChange onChange) : m_onChange(std::move(onChange)) {}

    [[nodiscard]] const ActionRecord *find(const std::string &target) const;
    /// Null unless it is in force.
    [[nodiscard]] const ActionRecord *withId(std::int64_t id) const;
    [[nodiscard]] std::vector<std::string> targets() const;
    /// The oldest first.
    void forEachInForce(const std::function<void(const KeyAction &)> &visit) const;

    /// The record of a new action, which gets its id and its end here.
    [[nodiscard]] Result<ActionRecord> recordOf(KeyAction action, WallTime now) const;
    [[nodiscard]] static ActionRecord undoingOf(ActionRecord record, WallTime now);
    /// False if the store has this revision, or a higher one.
    bool merge(const ActionRecord &record, WallTime now);
    /// Ends the actions that have run out. Returns whether there were any.
    bool expire(WallTime now);
    /// Takes out some of the records that need be kept no longer.
    [[nodiscard]] std::vector<ActionRecord> forget(WallTime now);

private:
    [[nodiscard]] static WallTime endOf(const ActionRecord &record);

    OnChange m_onChange;
    std::map<std::string, ActionRecord> m_records;
    std::set<std::pair<std::int64_t, const ActionRecord *>> m_inForce; ///< By id.
    std::set<std::pair<WallTime, const ActionRecord *>> m_running;     ///< Those in force, by their end.
    std::set<std::pair<WallTime, const ActionRecord *>> m_ended;
    std::int64_t m_highestId = 0;
};

} // namespace headgate
