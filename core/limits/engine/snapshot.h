// A policy file compiled for deciding, and the key actions beside it. Immutable: all network threads share
// one, and a reload or an action swaps it.
#pragma once

#include "core/limits/engine/overlay.h"
#include "core/limits/engine/router.h"
#include "core/limits/identity/jwt.h"

namespace headgate {

/// A stated burst keeps its proportion to the limit.
[[nodiscard]] Quota quotaWithLimit(const Policy &policy, Count limit);

/// Stands for the policy's name, algorithm and key, and is the same on every node.
[[nodiscard]] std::uint64_t spaceFor(const Policy &policy, const Key &tenant);

class Snapshot {
public:
    /// A limit that one key has for itself.
    struct Override {
        Count limit = 0;
        std::optional<WallTime> until; ///< Of a temporary action.
    };

    explicit Snapshot(PolicyFile file);
    /// The same file, which is not compiled again, with another overlay.
    Snapshot(const Snapshot &other, Overlay overlay) : m_rules(other.m_rules), m_overlay(std::move(overlay))
    {
    }

    [[nodiscard]] const PolicyFile &file() const { return m_rules->file; }
    [[nodiscard]] const Router &router() const { return m_rules->router; }
    /// Each segment of a route's path that is a secret key.
    struct SecretSegment {
        const Route *route;
        std::size_t index;
    };
    [[nodiscard]] std::span<const SecretSegment> secretSegments() const { return m_rules->secretSegments; }

    /// The same for as long as the policy's name, algorithm and key are, so its counters outlive a reload.
    [[nodiscard]] std::uint64_t spaceOf(const Policy &policy) const
    {
        return m_rules->policies[indexOf(policy)].space;
    }
    [[nodiscard]] const Policy *policyOfSpace(std::uint64_t space) const;

    [[nodiscard]] Overlay::Standing standingOf(const IpAddress &address) const;
    /// By an action, or else by membership.
    [[nodiscard]] const Tier *assignedTierOf(std::string_view tenant) const;
    /// The assigned one, else by the tier claim, else the default.
    [[nodiscard]] const Tier *tierOf(std::string_view tenant, const Token &token) const;
    /// By an action, or else by the file.
    [[nodiscard]] std::optional<Override> overrideOf(const Policy &policy, std::string_view key) const;
    /// The limit is the key's override, else the token's claim, else the tier's, else the policy's own.
    [[nodiscard]] Quota quotaOf(const Policy &policy, std::string_view key, const Tier *tier,
                                const Token &token) const;
    /// Which of those it is.
    [[nodiscard]] LimitSource sourceOf(const Policy &policy, std::string_view key, const Tier *tier,
                                       const Token &token) const;
    /// Of a calendar policy. The billing day is the key's own, else the token's claim, else the policy's.
    [[nodiscard]] CalendarTime periodOf(const Policy &policy, std::string_view key, const Token &token,
                                        WallTime now) const;
    /// A charge that only reads the key's counter.
    [[nodiscard]] Charge lookAt(const Policy &policy, std::string key, const Quota &quota, const Token &token,
                                WallTime now) const;

private:
    template <typename Value>
    using ByLabel = std::unordered_map<std::string, Value, TextHash, std::equal_to<>>;

    struct CompiledPolicy {
        std::uint64_t space;
        ByLabel<Count> overrides;
        ByLabel<int> billingDays;
    };
    struct Rules {
        explicit Rules(PolicyFile stated);

        PolicyFile file;
        Router router;
        std::vector<CompiledPolicy> policies;
        std::unordered_map<std::uint64_t, const Policy *> policyOfSpace;
        ByLabel<const Tier *> tierOfTenant;
        std::vector<SecretSegment> secretSegments;
    };

    [[nodiscard]] std::size_t indexOf(const Policy &policy) const { return &policy - file().policies.data(); }
    [[nodiscard]] Count limitOf(const Policy &policy, std::string_view key, const Tier *tier,
                                const Token &token) const;

    std::shared_ptr<const Rules> m_rules;
    Overlay m_overlay;
};

} // namespace headgate
