#include "core/limits/engine/snapshot.h"

#include "core/base/digest.h"
#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

const Tier *tierOfValue(const PolicyFile &file, std::string_view value)
{
    const std::optional<double> amount = parseNumber(value);
    const Tier *earned = nullptr;
    const Tier *named = nullptr;
    bool hasThresholds = false;
    for (const Tier &tier : file.tiers) {
        hasThresholds = hasThresholds || tier.from;
        if (amount && tier.from && *tier.from <= *amount && (!earned || tier.from > earned->from))
            earned = &tier;
        if (equalsIgnoringCase(tier.name, value))
            named = &tier;
    }
    // Beside thresholds, a volume of 3 must not be taken for the tier named "3".
    return amount && hasThresholds ? earned : named;
}

/// A tier that gives more of something and less of nothing is the higher. Otherwise their ranks decide.
bool isHigher(const PolicyFile &file, const Tier &tier, const Tier &other)
{
    bool givesMore = false;
    bool givesLess = false;
    for (std::size_t i = 0; i < file.policies.size(); ++i) {
        const Count usual = file.policies[i].quota.limit;
        givesMore = givesMore || tier.limits[i].value_or(usual) > other.limits[i].value_or(usual);
        givesLess = givesLess || tier.limits[i].value_or(usual) < other.limits[i].value_or(usual);
    }
    return givesMore != givesLess ? givesMore
                                  : file.ranksBelow(&other - file.tiers.data(), &tier - file.tiers.data());
}

const Tier *tierOfClaim(const PolicyFile &file, const Node &claim)
{
    if (claim.kind != Node::Kind::List)
        return tierOfValue(file, claim.text);
    const Tier *highest = nullptr;
    for (const Node &item : claim.children) {
        if (const Tier *tier = tierOfValue(file, item.text);
            tier && (!highest || isHigher(file, *tier, *highest)))
            highest = tier;
    }
    return highest;
}

std::optional<Count> claimedLimit(const Policy &policy, const Token &token)
{
    if (policy.limitClaim.empty())
        return std::nullopt;
    const std::optional<double> stated = parseNumber(token.claimText(policy.limitClaim));
    if (!stated || *stated < 0)
        return std::nullopt;
    return static_cast<Count>(std::min(*stated, static_cast<double>(highestLimit)));
}

} // namespace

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

Snapshot::Rules::Rules(PolicyFile stated) : file(std::move(stated)), router(file.routes)
{
    for (const Policy &policy : file.policies) {
        const bool inherits = policy.billing && policy.billing->inheritedSpace;
        CompiledPolicy &compiled = policies.emplace_back(
            CompiledPolicy{inherits ? *policy.billing->inheritedSpace : spaceFor(policy, file.tenant)});
        policyOfSpace[compiled.space] = &policy;
        const Key key = withTenantExpanded(policy.key, file.tenant);
        for (const auto &[written, limit] : policy.overrides)
            compiled.overrides[labelMeantBy(written, key, file.ipv6Prefix)] = limit;
        if (!policy.billing)
            continue;
        for (const auto &[written, day] : policy.billing->daysOfKeys)
            compiled.billingDays[labelMeantBy(written, key, file.ipv6Prefix)] = day;
    }
    for (const Tier &tier : file.tiers) {
        for (const std::string &member : tier.members)
            tierOfTenant[labelMeantBy(member, file.tenant, file.ipv6Prefix)] = &tier;
    }
    for (const Route &route : file.routes) {
        const auto noteSecretsOf = [&](const Key &key) {
            for (const KeyPart &part : key) {
                const bool isSecret = part.source == KeyPart::Source::Parameter && part.isSecret();
                if (const auto index = isSecret ? route.path.indexOfParameter(part.name) : std::nullopt)
                    secretSegments.push_back({&route, *index});
            }
        };
        const auto noteSecretsOfAll = [&](const std::vector<std::size_t> &policies) {
            for (const std::size_t index : policies) {
                const Policy &policy = file.policies[index];
                noteSecretsOf(policy.key);
                noteSecretsOf(policy.distinct);
                if (policy.queue)
                    noteSecretsOf(policy.queue->fairBy);
            }
        };
        noteSecretsOf(file.tenant);
        noteSecretsOfAll(route.policies);
        for (const MessageRule &rule : route.messages)
            noteSecretsOfAll(rule.policies);
    }
}

Snapshot::Snapshot(PolicyFile file) : m_rules(std::make_shared<const Rules>(std::move(file))) {}

const Policy *Snapshot::policyOfSpace(std::uint64_t space) const
{
    const auto found = m_rules->policyOfSpace.find(space);
    return found == m_rules->policyOfSpace.end() ? nullptr : found->second;
}

Overlay::Standing Snapshot::standingOf(const IpAddress &address) const
{
    Overlay::Standing standing = m_overlay.standingOf(address);
    standing.isExempt = standing.isExempt || anyCovers(file().exempt, address);
    // To exempt the very range that the file blocks lifts that block.
    for (const AddressRange &range : file().blocked)
        standing.isBlocked = standing.isBlocked || (range.covers(address) && !m_overlay.exempts(range));
    return standing;
}

const Tier *Snapshot::assignedTierOf(std::string_view tenant) const
{
    if (const Overlay::Effect *moved = m_overlay.tierOf(tenant))
        return &file().tiers[moved->index];
    const auto member = m_rules->tierOfTenant.find(tenant);
    return member == m_rules->tierOfTenant.end() ? nullptr : member->second;
}

const Tier *Snapshot::tierOf(std::string_view tenant, const Token &token) const
{
    const PolicyFile &stated = file();
    if (stated.tiers.empty())
        return nullptr;
    if (const Tier *assigned = assignedTierOf(tenant))
        return assigned;
    if (const Node *claim = stated.tierClaim.empty() ? nullptr : token.claim(stated.tierClaim)) {
        if (const Tier *tier = tierOfClaim(stated, *claim))
            return tier;
    }
    const std::optional<std::size_t> fallback =
        !token.isValid() && stated.anonymousTier ? stated.anonymousTier : stated.defaultTier;
    return fallback ? &stated.tiers[*fallback] : nullptr;
}

std::optional<Snapshot::Override> Snapshot::overrideOf(const Policy &policy, std::string_view key) const
{
    if (const Overlay::Effect *effect = m_overlay.limitOf(indexOf(policy), key))
        return Override{effect->limit, effect->until};
    const ByLabel<Count> &overrides = m_rules->policies[indexOf(policy)].overrides;
    const auto found = overrides.empty() ? overrides.end() : overrides.find(key);
    return found == overrides.end() ? std::nullopt : std::optional(Override{found->second});
}

Count Snapshot::limitOf(const Policy &policy, std::string_view key, const Tier *tier,
                        const Token &token) const
{
    if (const std::optional<Override> own = overrideOf(policy, key))
        return own->limit;
    if (const std::optional<Count> claimed = claimedLimit(policy, token))
        return *claimed;
    return tier ? tier->limits[indexOf(policy)].value_or(policy.quota.limit) : policy.quota.limit;
}

Quota Snapshot::quotaOf(const Policy &policy, std::string_view key, const Tier *tier,
                        const Token &token) const
{
    return quotaWithLimit(policy, limitOf(policy, key, tier, token));
}

LimitSource Snapshot::sourceOf(const Policy &policy, std::string_view key, const Tier *tier,
                               const Token &token) const
{
    if (overrideOf(policy, key))
        return m_overlay.limitOf(indexOf(policy), key) ? LimitSource::Action : LimitSource::Override;
    if (claimedLimit(policy, token))
        return LimitSource::Token;
    return tier && tier->limits[indexOf(policy)] ? LimitSource::Tier : LimitSource::Policy;
}

CalendarTime Snapshot::periodOf(const Policy &policy, std::string_view key, const Token &token,
                                WallTime now) const
{
    const Billing &billing = *policy.billing;
    const ByLabel<int> &days = m_rules->policies[indexOf(policy)].billingDays;
    if (const auto own = days.empty() ? days.end() : days.find(key); own != days.end())
        return billing.calendar.locate(now, own->second);
    const std::int64_t claimed =
        billing.dayClaim.empty() ? 0 : parseInteger(token.claimText(billing.dayClaim)).value_or(0);
    return billing.calendar.locate(
        now, claimed >= 1 && claimed <= Calendar::lastBillingDay ? static_cast<int>(claimed) : billing.day);
}

Charge Snapshot::lookAt(const Policy &policy, std::string key, const Quota &quota, const Token &token,
                        WallTime now) const
{
    const CalendarTime period = policy.billing ? periodOf(policy, key, token, now) : CalendarTime();
    return {.counter = {spaceOf(policy), std::move(key)},
            .quota = quota,
            .cost = 0,
            .mode = Charge::Mode::Observe,
            .scope = policy.scope,
            .onFault = policy.onStoreFault,
            .period = period,
            .ban = quota.limit == unlimited ? std::nullopt : policy.ban};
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
