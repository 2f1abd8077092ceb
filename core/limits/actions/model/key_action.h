// What an operator does to one key, and how that changes a policy file.
#pragma once

#include "core/config/policy/policy_file.h"

namespace headgate {

struct KeyAction {
    enum class Kind { Reset, Override, Exempt, Block, Tier, Pin, Label };

    Kind kind = Kind::Reset;
    std::string policy; ///< Whose key it is. Empty for an address, a tenant's tier, a pin or a label.
    std::string key;    ///< As events and the table of keys show it.
    std::optional<Count> amount;      ///< An override's limit, or what a reset took away.
    std::string text;                 ///< A tier's name, or a label.
    std::optional<Duration> duration; ///< For how long it is asked for.
    std::optional<WallTime> until;    ///< Given by the gateway, on its own clock.
    std::int64_t id = 0;              ///< Given by the gateway. 0 for one that stands in the policy file.
    std::string actor;                ///< Who took it.
    std::string reason;

    static void fields(auto &self, auto &&visit)
    {
        visit("id", self.id);
        visit("kind", self.kind);
        visit("policy", self.policy);
        visit("key", self.key);
        visit("amount", self.amount);
        visit("text", self.text);
        visit("duration", self.duration);
        visit("until", self.until);
        visit("actor", self.actor);
        visit("reason", self.reason);
    }
};

constexpr std::array<std::string_view, 7> namesOf(KeyAction::Kind /*any*/)
{
    return {"reset", "override", "exempt", "block", "tier", "pin", "label"};
}

/// Why `action` cannot be done under `file`, if it cannot. The error names the action's field.
Status checkKeyAction(const KeyAction &action, const PolicyFile &file);
/// Whether an action that was taken earlier still has what it needs in `file`.
[[nodiscard]] bool fits(const KeyAction &action, const PolicyFile &file);
/// The address or range that a block or an exemption is about, if it is about no other kind of key.
[[nodiscard]] std::optional<std::string> addressOf(const KeyAction &action, const PolicyFile &file);

/// The label of the policy's counter for a key as an operator writes it.
[[nodiscard]] std::string labelFor(std::string_view written, const Policy &policy, const PolicyFile &file);

/// The key as events show it, so never a secret that was given in its place.
[[nodiscard]] std::string labelOf(const KeyAction &action, const PolicyFile &file);
/// The action, with the digest of a key that was given as its secret.
[[nodiscard]] KeyAction withoutSecret(KeyAction action, const PolicyFile &file);
/// Whether the policy has one counter for each tenant, or for each address.
[[nodiscard]] bool countsByTenant(const Policy &policy, const PolicyFile &file);
[[nodiscard]] bool countsByAddress(const Policy &policy, const PolicyFile &file);

} // namespace headgate
