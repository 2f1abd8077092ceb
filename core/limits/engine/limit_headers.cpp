#include "core/limits/engine/limit_headers.h"

namespace headgate {
namespace {

bool hasStyle(const Policy &policy, HeaderStyle style)
{
    return policy.headers == style || policy.headers == HeaderStyle::Both;
}

/// A structured field's string holds printable ASCII only (RFC 9651, 3.3.3).
std::string quotedName(const Policy &policy)
{
    std::string out = "\"";
    for (const char c : policy.name) {
        if (static_cast<unsigned char>(c) > '~' || c == '"' || c == '\\' || c == '%')
            append(out, '%', toHex({&c, 1}));
        else
            out += c;
    }
    out += '"';
    return out;
}

/// draft-ietf-httpapi-ratelimit-headers-12, which renamed RateLimit's `r` and `t` to `a` and `w`.
void addIetfHeaders(HeaderList &fields, const Decision &decision)
{
    const Plan &plan = decision.plan;
    fields.add("RateLimit-Policy", "");
    std::string_view separator;
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Quota &quota = plan.charges[i].quota;
        if (plan.charges[i].mode != Charge::Mode::Enforce || quota.limit == unlimited ||
            (plan.charges[i].onlyChecksBan && i != decision.nearest) ||
            !hasStyle(*plan.policies[i], HeaderStyle::Ietf))
            continue;
        fields.extendLast(std::exchange(separator, ", "), quotedName(*plan.policies[i]), ";q=", quota.limit);
        if (quota.algorithm == Algorithm::Concurrency)
            fields.extendLast(";qu=\"concurrent-requests\"");
        else if (quota.window % 1s == 0s)
            fields.extendLast(";w=", decision.windowOf(i) / 1s);
    }
    const std::size_t nearest = *decision.nearest;
    fields.add("RateLimit", quotedName(*plan.policies[nearest]));
    fields.extendLast(";a=", decision.remainingOf(nearest));
    if (plan.charges[nearest].quota.algorithm != Algorithm::Concurrency)
        fields.extendLast(";w=", secondsRoundedUp(decision.resetOf(nearest)));
}

} // namespace

void addLimitHeaders(HeaderList &fields, const Decision &decision, WallTime now)
{
    if (!decision.nearest)
        return;
    const std::size_t nearest = *decision.nearest;
    const Policy &policy = *decision.plan.policies[nearest];
    if (hasStyle(policy, HeaderStyle::XRateLimit)) {
        fields.add("X-RateLimit-Limit", decision.plan.charges[nearest].quota.capacity());
        fields.add("X-RateLimit-Remaining", decision.remainingOf(nearest));
        fields.add("X-RateLimit-Reset", decision.resetSecondOf(nearest, now));
    }
    if (hasStyle(policy, HeaderStyle::Ietf))
        addIetfHeaders(fields, decision);
}

bool clashesWithLimitHeaders(std::string_view name, const Decision &decision)
{
    // The draft's two fields are lists, so an upstream's own entries can stand beside the gateway's.
    constexpr std::string_view prefix = "X-RateLimit-";
    return decision.nearest && startsWithIgnoringCase(name, prefix) &&
           listHas("Limit,Remaining,Reset", name.substr(prefix.size())) &&
           hasStyle(*decision.plan.policies[*decision.nearest], HeaderStyle::XRateLimit);
}

} // namespace headgate
