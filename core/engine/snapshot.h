// A policy file compiled for deciding. Immutable: all network threads share one, and a reload swaps it.
#pragma once

#include "core/engine/router.h"
#include "core/identity/jwt.h"

namespace headgate {

/// A stated burst keeps its proportion to the limit.
[[nodiscard]] Quota quotaWithLimit(const Policy &policy, Count limit);

class Snapshot {
public:
    explicit Snapshot(PolicyFile file);
    Snapshot(const Snapshot &) = delete;

    [[nodiscard]] const PolicyFile &file() const { return m_file; }
    [[nodiscard]] const Router &router() const { return m_router; }

    /// The same for as long as the policy's name, algorithm and key are, so its counters outlive a reload.
    [[nodiscard]] std::uint64_t spaceOf(const Policy &policy) const
    {
        return m_compiled[indexOf(policy)].space;
    }
    [[nodiscard]] const Policy *policyOfSpace(std::uint64_t space) const;

    /// By membership, else by the tier claim, else the default.
    [[nodiscard]] const Tier *tierOf(std::string_view tenant, const Token &token) const;
    /// The limit is the key's override, else the token's claim, else the tier's, else the policy's own.
    [[nodiscard]] Quota quotaOf(const Policy &policy, std::string_view key, const Tier *tier,
                                const Token &token) const;

private:
    template <typename Value>
    using ByLabel = std::unordered_map<std::string, Value, TextHash, std::equal_to<>>;

    struct CompiledPolicy {
        std::uint64_t space;
        ByLabel<Count> overrides;
    };

    [[nodiscard]] std::size_t indexOf(const Policy &policy) const { return &policy - m_file.policies.data(); }
    [[nodiscard]] const Tier *tierOfClaim(const Node &claim) const;
    [[nodiscard]] Count limitOf(const Policy &policy, std::string_view key, const Tier *tier,
                                const Token &token) const;

    PolicyFile m_file;
    Router m_router;
    std::vector<CompiledPolicy> m_compiled;
    std::unordered_map<std::uint64_t, const Policy *> m_policyOfSpace;
    ByLabel<const Tier *> m_tierOfTenant;
};

} // namespace headgate
