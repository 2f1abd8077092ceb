#include "core/engine/snapshot.h"

#include "core/engine/key_label.h"
#include "core/identity/digest.h"

namespace headgate {
namespace {

std::uint64_t spaceFor(const Policy &policy, const Key &tenant)
{
    std::string identity =
        concat(policy.name, '\n', algorithmNames.at(static_cast<std::size_t>(policy.quota.algorithm)));
    for (const Key *key : {&policy.key, &policy.distinct}) {
        identity += '\n';
        for (const KeyPart &part : withTenantExpanded(*key, tenant))
            append(identity, part.identity(), '\t');
    }
    const auto digest = sha256(identity);
    std::uint64_t space = 0;
    for (std::size_t i = 0; i < sizeof space; ++i)
        space = space << 8 | static_cast<unsigned char>(digest.at(i));
    return space;
}

} // namespace

Snapshot::Snapshot(PolicyFile file) : m_file(std::move(file)), m_router(m_file.routes)
{
    for (const Policy &policy : m_file.policies) {
        CompiledPolicy &compiled = m_compiled.emplace_back(CompiledPolicy{spaceFor(policy, m_file.tenant)});
        m_policyOfSpace[compiled.space] = &policy;
        const Key key = withTenantExpanded(policy.key, m_file.tenant);
        for (const auto &[written, limit] : policy.overrides)
            compiled.overrides[labelMeantBy(written, key, m_file.ipv6Prefix)] = limit;
    }
    for (const Tier &tier : m_file.tiers) {
        for (const std::string &member : tier.members)
            m_tierOfTenant[labelMeantBy(member, m_file.tenant, m_file.ipv6Prefix)] = &tier;
    }
}

const Policy *Snapshot::policyOfSpace(std::uint64_t space) const
{
    const auto found = m_policyOfSpace.find(space);
    return found == m_policyOfSpace.end() ? nullptr : found->second;
}

const Tier *Snapshot::tierOfClaim(const Node &claim) const
{
    const std::optional<double> amount = parseNumber(claim.text);
    const Tier *earned = nullptr;
    const Tier *named = nullptr;
    bool hasThresholds = false;
    for (const Tier &tier : m_file.tiers) {
        hasThresholds = hasThresholds || tier.from;
        if (amount && tier.from && *tier.from <= *amount && (!earned || tier.from > earned->from))
            earned = &tier;
        if (equalsIgnoringCase(tier.name, claim.text))
            named = &tier;
    }
    // Beside thresholds, a volume of 3 must not be taken for the tier named "3".
    return amount && hasThresholds ? earned : named;
}

const Tier *Snapshot::tierOf(std::string_view tenant, const Token &token) const
{
    if (m_file.tiers.empty())
        return nullptr;
    if (const auto member = m_tierOfTenant.find(tenant); member != m_tierOfTenant.end())
        return member->second;
    if (const Node *claim = m_file.tierClaim.empty() ? nullptr : token.claim(m_file.tierClaim)) {
        if (const Tier *tier = tierOfClaim(*claim))
            return tier;
    }
    const std::optional<std::size_t> fallback =
        !token.isValid() && m_file.anonymousTier ? m_file.anonymousTier : m_file.defaultTier;
    return fallback ? &m_file.tiers[*fallback] : nullptr;
}

Count Snapshot::limitOf(const Policy &policy, std::string_view key, const Tier *tier,
                        const Token &token) const
{
    const ByLabel<Count> &overrides = m_compiled[indexOf(policy)].overrides;
    if (const auto found = overrides.empty() ? overrides.end() : overrides.find(key);
        found != overrides.end())
        return found->second;
    if (const Node *claim = policy.limitClaim.empty() ? nullptr : token.claim(policy.limitClaim)) {
        if (const std::optional<double> stated = parseNumber(claim->text); stated && *stated >= 0)
            return static_cast<Count>(std::min(*stated, static_cast<double>(highestLimit)));
    }
    return tier ? tier->limits[indexOf(policy)].value_or(policy.quota.limit) : policy.quota.limit;
}

Quota Snapshot::quotaOf(const Policy &policy, std::string_view key, const Tier *tier,
                        const Token &token) const
{
    return quotaWithLimit(policy, limitOf(policy, key, tier, token));
}

Quota quotaWithLimit(const Policy &policy, Count limit)
{
    const Quota &own = policy.quota;
    Quota quota = own;
    quota.limit = limit;
    if (quota.limit == own.limit && own.limit != unlimited)
        return quota;
    if (!policy.statesBurst || quota.limit == 0 || quota.limit == unlimited) {
        quota.burst = quota.limit;
    } else if (own.limit > 0 && own.limit != unlimited) {
        const double scaled = static_cast<double>(own.burst) * static_cast<double>(quota.limit) /
                              static_cast<double>(own.limit);
        quota.burst = static_cast<Count>(std::clamp(scaled, 1.0, static_cast<double>(highestLimit)));
    }
    return quota;
}

} // namespace headgate
