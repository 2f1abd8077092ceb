#include "core/manage/runtime/client_standing.h"

#include "core/limits/actions/model/key_action.h"
#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

/// The store takes the locks of all counters in one call at once.
constexpr std::size_t maxLimits = 32;

ClientLimit &limitNamed(ClientReport &report, const std::string &policy)
{
    const auto known = std::ranges::find(report.limits, policy, &ClientLimit::policy);
    return known == report.limits.end() ? report.limits.emplace_back(ClientLimit{policy}) : *known;
}

bool isOnSomeRoute(const Policy &policy, const PolicyFile &file)
{
    const std::size_t index = &policy - file.policies.data();
    return std::ranges::any_of(file.routes, [index](const Route &route) {
        return contains(route.policies, index) ||
               std::ranges::any_of(route.messages, [index](const MessageRule &rule) {
                   return contains(rule.policies, index);
               });
    });
}

/// Fills in the limits, and returns a look at the counter of each that has one, in their order.
std::vector<Charge> addLimits(const ClientId &client, ClientReport &report, Serving &serving, WallTime now)
{
    const Snapshot &snapshot = *serving.snapshot();
    const PolicyFile &file = snapshot.file();
    const bool isTenant = client.kind == ClientKind::Tenant;
    const Tier *tier = presentTierOf(snapshot, isTenant ? client.name : "", report.summary.tier);
    const std::vector<UsageSample> inUse = serving.usage().countersOf(client);
    report.summary.tier = tier && isTenant ? tier->name : "";

    std::vector<ClientLimit> limits;
    std::vector<Charge> looks;
    for (const Policy &policy : file.policies) {
        const Counter own{snapshot.spaceOf(policy), client.name};
        const auto sample = std::ranges::find_if(
            inUse, [&own](const UsageSample &each) { return each.counter.space == own.space; });
        const bool isOwn = isTenant ? countsByTenant(policy, file) : countsByAddress(policy, file);
        if (looks.size() == maxLimits || (sample == inUse.end() && !(isOwn && isOnSomeRoute(policy, file))))
            continue;
        const bool isSampled = sample != inUse.end();
        const Counter &counter = isSampled ? sample->counter : own;
        const Token token = isSampled ? sample->token : Token();
        const Tier *itsTier = isSampled ? snapshot.tierOf(sample->tenant, token) : tier;
        const Quota quota = snapshot.quotaOf(policy, counter.key, itsTier, token);
        const std::optional<Snapshot::Override> changed = snapshot.overrideOf(policy, counter.key);
        limits.push_back(
            {.policy = policy.name,
             .key = counter.key,
             .algorithm = std::string(algorithmNames.at(static_cast<std::size_t>(quota.algorithm))),
             .limit = quota.limit == unlimited ? std::nullopt : std::optional(quota.limit),
             .capacity = quota.limit == unlimited ? 0 : quota.capacity(),
             .window = quota.window,
             .source = snapshot.sourceOf(policy, counter.key, itsTier, token),
             .until = changed ? changed->until : std::nullopt,
             .isShadow = policy.shadow,
             .counts = limitNamed(report, policy.name).counts});
        const Charge &look = looks.emplace_back(snapshot.lookAt(policy, counter.key, quota, token, now));
        if (policy.billing) {
            limits.back().periodStart = look.period.start;
            limits.back().periodEnd = look.period.end;
        }
        if (isOwn && isTenant && changed) {
            report.isBlocked = report.isBlocked || changed->limit == 0;
            report.isExempt = report.isExempt || changed->limit == unlimited;
        }
    }
    for (const ClientLimit &past : report.limits) {
        if (past.counts.sent() > 0 && std::ranges::count(limits, past.policy, &ClientLimit::policy) == 0)
            limits.push_back(past);
    }
    report.limits = std::move(limits);
    return looks;
}

} // namespace

const Tier *presentTierOf(const Snapshot &snapshot, std::string_view tenant, std::string_view seen)
{
    const PolicyFile &file = snapshot.file();
    const auto known = std::ranges::find(file.tiers, seen, &Tier::name);
    const bool dependsOnToken = !file.tierClaim.empty() || file.anonymousTier;
    if (dependsOnToken && known != file.tiers.end() && !snapshot.assignedTierOf(tenant))
        return &*known;
    return snapshot.tierOf(tenant, {});
}

bool hasMoreRoomThan(const QuotaAlert &alert, const Snapshot &snapshot)
{
    const Policy *policy = snapshot.file().policyNamed(alert.policy);
    if (!policy)
        return true;
    // A limit that a token states is not known until that token comes again.
    if (!policy->limitClaim.empty() && !snapshot.overrideOf(*policy, alert.key))
        return false;
    const Tier *tier = presentTierOf(snapshot, alert.tenant, alert.tier);
    return snapshot.quotaOf(*policy, alert.key, tier, {}).limit > alert.limit;
}

std::set<std::string> clientsMeantBy(std::string_view text, ClientKind kind, Serving &serving, WallTime now)
{
    const Snapshot &snapshot = *serving.snapshot();
    const PolicyFile &file = snapshot.file();
    if (kind == ClientKind::Address)
        return {labelMeantBy(text, Key(1), file.ipv6Prefix)};
    std::set<std::string> names =
        serving.usage().tenantsOf({std::string(text), digestLabel(text), digestLabel(lowerCased(text))});
    names.insert(labelMeantBy(text, file.tenant, file.ipv6Prefix));
    RequestContext bearer{.snapshot = &snapshot, .token = verifyToken(text, *serving.keys().rules()).at(now)};
    if (bearer.token.isValid()) {
        bearer.identifyCaller();
        names.insert(bearer.tenant);
    }
    return names;
}

void addStanding(const ClientId &client, ClientReport report, Serving &serving, const Clock &clock,
                 const Callback<ClientReport> &done)
{
    const std::vector<Charge> looks = addLimits(client, report, serving, clock.wallTime());
    serving.gateway().reportSockets(client, report);
    std::ranges::sort(report.sockets, std::greater(), &OpenSocket::since);
    if (const Result<AddressRange> range = AddressRange::parse(client.name);
        range && client.kind == ClientKind::Address) {
        const Overlay::Standing standing = serving.snapshot()->standingOf(range->first());
        report.isBlocked = standing.isBlocked;
        report.isExempt = standing.isExempt;
    }
    if (looks.empty())
        return done(std::move(report));

    const Store::OnLateOutcome finish = [report = std::move(report), now = clock.wallTime(),
                                         done = answeredEvenIfDropped(done)](const Outcome &outcome) mutable {
        report.summary.usage = 0;
        for (std::size_t i = 0; i < outcome.verdicts.size(); ++i) {
            ClientLimit &limit = report.limits[i];
            if (const Verdict &verdict = outcome.verdicts[i]; verdict.isKnown) {
                limit.used = verdict.used;
                limit.resetIn = verdict.resetIn;
                if (verdict.ban != Verdict::Ban::None)
                    limit.bannedUntil = now + verdict.bannedFor;
            }
            report.summary.usage =
                std::max(report.summary.usage, static_cast<int>(std::min(limit.percent(), 100.0)));
        }
        done(report);
    };
    if (std::optional<Outcome> outcome = serving.stores().store().apply(looks, clock.now(), finish))
        finish(*std::move(outcome));
}

} // namespace headgate
