#include "core/manage/runtime/api_key_plan.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"

namespace headgate {
namespace {

std::string claimIn(const std::map<std::string, std::string> &claims, const std::string &name)
{
    const auto found = claims.find(name);
    return found == claims.end() ? "" : found->second;
}

std::string mistakeInTier(const std::string &stated, const std::vector<Tier> &tiers)
{
    std::vector<std::string> names;
    for (const Tier &tier : tiers) {
        if (equalsIgnoringCase(tier.name, stated) || (tier.from && parseNumber(stated)))
            return {};
        names.push_back(tier.name);
    }
    return concat("there is no tier ", inQuotes(stated), nearestKnown("tier", stated, names));
}

/// With two billing days at once, a tenant's month would start over on both.
std::string mistakeInDay(const std::string &stated, const Billing &billing, const ApiKey *earlier)
{
    const std::int64_t day = parseInteger(stated).value_or(0);
    if (day < 1 || day > Calendar::lastBillingDay)
        return concat("the billing day ", inQuotes(stated), " is not a number from 1 to 31");
    if (!earlier || earlier->state != ApiKey::State::Active)
        return {};
    const std::int64_t before =
        parseInteger(claimIn(earlier->claims, billing.dayClaim)).value_or(billing.day);
    return day == before
               ? ""
               : concat("the billing day ", day, " differs from the ", before, " of its active key ",
                        earlier->id,
                        R"(. Revoke that first, or list the tenant in the policy's "billingDays".)");
}

} // namespace
Result<NewApiKey> withPlan(NewApiKey key, const ApiKey *earlier, const PolicyFile &file)
{
    std::string mistake;
    const auto settle = [&](const std::string &claim, const auto &check) {
        if (claim.empty() || !mistake.empty())
            return;
        if (key.claims.contains(claim))
            mistake = check(key.claims[claim]);
        else if (earlier && earlier->claims.contains(claim))
            key.claims[claim] = earlier->claims.at(claim);
    };
    if (!file.tiers.empty())
        settle(file.tierClaim,
               [&file](const std::string &stated) { return mistakeInTier(stated, file.tiers); });
    for (const Policy &policy : file.policies) {
        if (policy.billing)
            settle(policy.billing->dayClaim,
                   [&](const std::string &stated) { return mistakeInDay(stated, *policy.billing, earlier); });
    }
    if (!mistake.empty())
        return Error{.message = concat("for the key of ", inQuotes(key.tenant), ", ", mistake),
                     .field = "claims"};
    return key;
}

} // namespace headgate
