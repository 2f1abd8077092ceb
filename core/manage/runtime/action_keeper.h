// Carries out key actions, and shares them with other nodes. Owned by the runtime's thread.
#pragma once

#include "core/limits/actions/shared_actions.h"
#include "core/manage/control/action_control.h"
#include "core/manage/runtime/monitor.h"

namespace headgate {

class ActionKeeper final : public ActionControl {
public:
    ActionKeeper(const Clock &clock, const std::string &stateFolder, Monitor &monitor);

    /// `serving` has its policy, and must stay until `end`.
    void begin(Serving &serving);
    void end();
    /// Ends the actions that run out before the next call, which is `interval` away.
    void tick(Duration interval);
    void poll();
    [[nodiscard]] bool isAskingFleet() const { return m_shared && m_shared->isAsking(); }

    [[nodiscard]] const KeyNotes &notes() const { return m_actions.notes(); }
    /// The file with the actions over it, which from now on follow that file.
    [[nodiscard]] std::shared_ptr<const Snapshot> adopt(PolicyFile file);
    /// The same, for a file that is only tried.
    [[nodiscard]] std::shared_ptr<const Snapshot> snapshotOf(PolicyFile file) const
    {
        return m_actions.snapshotOf(std::move(file));
    }

    void listActions(Callback<std::vector<KeyAction>> done) override;
    void takeAction(const KeyAction &action, Callback<KeyAction> done) override;
    void undoAction(std::int64_t id, const Author &author, Done done) override;

private:
    void addAction(const KeyAction &action, const Callback<KeyAction> &done);
    void resetKey(KeyAction action, const Callback<KeyAction> &done);
    void undoReset(const KeyAction &action);
    void undoKnownAction(std::int64_t id, const Author &author, const Done &done);
    /// Calls `then` once the other nodes can learn what became of `action`, or Redis has failed.
    void share(const KeyAction &action, const std::function<void()> &then);
    void record(Event::Kind kind, const KeyAction &action, const Author &author);
    void onActionsChanged();

    const Clock &m_clock;
    Monitor &m_monitor;
    Serving *m_serving = nullptr;
    int m_changesInTick = 0;
    KeyActions m_actions;
    std::optional<SharedActions> m_shared;
};

} // namespace headgate
