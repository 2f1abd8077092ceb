// Turns key actions into the overlay of one policy file. Owned by one thread.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/limits/engine/snapshot.h"

namespace headgate {

/// An action means here what `writeKeyAction` would make of it. One that does not fit the file does nothing.
class OverlayBuilder {
public:
    explicit OverlayBuilder(PolicyFile file);

    void add(const KeyAction &action);
    void remove(const KeyAction &action);
    /// The file, with the actions as they are now.
    [[nodiscard]] std::shared_ptr<const Snapshot> snapshot();

private:
    [[nodiscard]] std::vector<std::pair<std::string, Overlay::Effect>>
    effectsOf(const KeyAction &action) const;

    Snapshot m_bare;
    std::vector<Key> m_keys; ///< Each policy's, with the tenant expanded.
    std::vector<std::string> m_identities;
    Overlay m_overlay;
};

} // namespace headgate
