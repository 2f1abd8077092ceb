#include "core/limits/engine/limit_headers.h"

namespace headgate {
namespace {

bool hasStyle(const Policy &policy, HeaderStyle style)
{
    return policy.headers == style || policy.headers == HeaderStyle::Both;
}

/// A structured field's string holds printable ASCII only (RFC 9651, 3.3.3).
void appendName(std::string &out, const Policy &policy)
{
    out += '"';
    for (const char c : policy.name) {
        if (static_cast<unsigned char>(c) > '~' || c == '"' || c == '\\' || c == '%')
            append(out, '%', toHex({&c, 1}));
        else
            out += c;
    }
    out += '"';
}

/// draft-ietf-httpapi-ratelimit-headers-12, which renamed RateLimit's `r` and `t` to `a` and `w`.
void appendIetfHeaders(std::string &out, const Decision &decision)
{
    const Plan &plan = decision.plan;
    std::string_view before = "RateLimit-Policy: ";
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Quota &quota = plan.charges[i].quota;
        if (plan.charges[i].mode != Charge::Mode::Enforce || quota.limit == unlimited ||
            !hasStyle(*plan.policies[i], HeaderStyle::Ietf))
            continue;
        out += std::exchange(before, ", ");
        appendName(out, *plan.policies[i]);
        append(out, ";q=", quota.limit);
        if (quota.algorithm == Algorithm::Concurrency)
            out += ";qu=\"concurrent-requests\"";
        else if (quota.window % 1s == 0s)
            append(out, ";w=", quota.window / 1s);
    }
    const std::size_t nearest = *decision.nearest;
    out += "\r\nRateLimit: ";
    appendName(out, *plan.policies[nearest]);
    append(out, ";a=", decision.remainingOf(nearest));
    if (plan.charges[nearest].quota.algorithm != Algorithm::Concurrency)
        append(out, ";w=", secondsRoundedUp(decision.resetOf(nearest)));
    out += "\r\n";
}

} // namespace

void appendLimitHeaders(std::string &out, const Decision &decision, WallTime now)
{
    if (!decision.nearest)
        return;
    const std::size_t nearest = *decision.nearest;
    const Policy &policy = *decision.plan.policies[nearest];
    if (hasStyle(policy, HeaderStyle::XRateLimit)) {
        append(out, "X-RateLimit-Limit: ", decision.plan.charges[nearest].quota.capacity(),
               "\r\nX-RateLimit-Remaining: ", decision.remainingOf(nearest),
               "\r\nX-RateLimit-Reset: ", unixSecondAfter(now, decision.resetOf(nearest)), "\r\n");
    }
    if (hasStyle(policy, HeaderStyle::Ietf))
        appendIetfHeaders(out, decision);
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
