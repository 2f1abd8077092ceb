// The key actions that are kept apart from the policy, and their file. Owned by the runtime's thread.
#pragma once

#include "core/control/key_action.h"
#include "core/telemetry/usage_tracker.h"

namespace headgate {

class ActionBook {
public:
    static constexpr int version = 1;
    static constexpr std::size_t mostActions = 10'000;

    /// With no path, nothing is saved.
    explicit ActionBook(std::string path) : m_path(std::move(path)) {}

    /// A file that cannot be read is set aside.
    Status load();
    Status save() const;
    [[nodiscard]] Node document() const;
    Status replace(const Node &document);

    [[nodiscard]] const std::vector<KeyAction> &actions() const { return m_actions; }
    /// Gives the action its id, and drops those that it replaces.
    Result<KeyAction> add(KeyAction action, WallTime now);
    std::optional<KeyAction> remove(std::int64_t id);
    /// Whether any has run out.
    bool expire(WallTime now);

    /// `file` as the actions change it. One that no longer fits the file does nothing.
    [[nodiscard]] PolicyFile applyTo(const PolicyFile &file) const;
    [[nodiscard]] UsageTracker::Notes notes() const;

private:
    std::string m_path;
    std::vector<KeyAction> m_actions;
};

} // namespace headgate
