// The key actions that are kept apart from the policy: their store, their file, and what they make of the
// running policy. Owned by the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/limits/actions/action_file.h"
#include "core/limits/actions/key_action_store.h"
#include "core/limits/actions/overlay_builder.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

class KeyActions {
public:
    struct Listener {
        std::function<void()> onChanged;
        std::function<void(const std::string &)> onTrouble;
    };

    /// It reads the state folder, if there is one, and calls `onTrouble` at once about what it cannot.
    KeyActions(const Clock &clock, const std::string &stateFolder, Listener listener);

    [[nodiscard]] const KeyActionStore &store() const { return m_store; }
    [[nodiscard]] const KeyNotes &notes() const { return m_notes; }

    /// From now on, `snapshot` is of this file.
    void setPolicy(PolicyFile file);
    [[nodiscard]] std::shared_ptr<const Snapshot> snapshot() { return m_running->snapshot(); }
    /// For a file that is not running.
    [[nodiscard]] std::shared_ptr<const Snapshot> snapshotOf(PolicyFile file) const;

    /// Gives the action its id, and replaces the one that it contradicts.
    Result<KeyAction> take(const KeyAction &action);
    /// The action, if it was in force.
    std::optional<KeyAction> undo(std::int64_t id);
    /// Takes what is news among the records of other nodes.
    void merge(const std::vector<ActionRecord> &records);
    /// Ends what runs out within `foresight`, and returns the records that have been dropped for good.
    std::vector<ActionRecord> expire(Duration foresight);

private:
    void onChange(const KeyAction &action, bool isInForce);
    [[nodiscard]] std::unique_ptr<OverlayBuilder> builderFor(PolicyFile file) const;
    bool report(const Status &saved);

    const Clock &m_clock;
    Listener m_listener;
    KeyActionStore m_store;
    ActionFile m_file;
    KeyNotes m_notes;
    std::unique_ptr<OverlayBuilder> m_running;
    bool m_isFileFailing = false;
};

} // namespace headgate
