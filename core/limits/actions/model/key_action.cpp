#include "core/limits/actions/model/key_action.h"

#include "core/base/text.h"
#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

Key expandedKey(const Policy &policy, const PolicyFile &file)
{
    return withTenantExpanded(policy.key, file.tenant);
}

Error wrong(std::string field, std::string message)
{
    return Error{.message = std::move(message), .field = std::move(field)};
}

Status checkFit(const KeyAction &action, const PolicyFile &file)
{
    constexpr std::size_t longestText = 1000;
    const Policy *policy = file.policyNamed(action.policy);
    const bool isAboutAddress =
        (action.kind == Kind::Exempt || action.kind == Kind::Block) && action.policy.empty();
    if (action.key.empty() || action.key.size() > longestText)
        return wrong("key", concat("the key must be 1 to ", longestText, " characters"));
    if (action.text.size() > longestText)
        return wrong("text", concat("the text is longer than ", longestText, " characters"));
    if (action.reason.size() > longestText)
        return wrong("reason", concat("the reason is longer than ", longestText, " characters"));
    if (isAboutAddress && !addressOf(action, file))
        return wrong("key", "without a policy, the key must be an address or a range");
    if (action.kind <= Kind::Block && !isAboutAddress && !policy)
        return wrong("policy", concat("there is no policy ", inQuotes(action.policy)));
    if (action.kind == Kind::Reset && policy->quota.algorithm == Algorithm::Concurrency)
        return wrong("policy", "what is open now cannot be reset: it frees itself when it closes");
    if (action.kind == Kind::Override && !(action.amount >= 0 && action.amount <= highestLimit))
        return wrong("amount", concat("an override needs an amount from 0 to ", highestLimit));
    if (action.kind == Kind::Tier &&
        (std::ranges::count(file.tiers, action.text, &Tier::name) == 0 || file.tenant.empty()))
        return wrong("text",
                     concat("there is no tier ", inQuotes(action.text), " that a tenant could be in"));
    return success;
}

} // namespace

std::string labelFor(std::string_view written, const Policy &policy, const PolicyFile &file)
{
    return labelMeantBy(written, expandedKey(policy, file), file.ipv6Prefix);
}

bool countsByTenant(const Policy &policy, const PolicyFile &file)
{
    return !file.tenant.empty() && identityOf(expandedKey(policy, file)) == identityOf(file.tenant);
}

bool countsByAddress(const Policy &policy, const PolicyFile &file)
{
    return identityOf(expandedKey(policy, file)) == identityOf(Key(1));
}

std::string labelOf(const KeyAction &action, const PolicyFile &file)
{
    if (action.kind == Kind::Tier)
        return labelMeantBy(action.key, file.tenant, file.ipv6Prefix);
    if (const std::optional<std::string> address = addressOf(action, file))
        return *address;
    // Without its policy, nothing tells whether the key is a secret.
    const Policy *policy = file.policyNamed(action.policy);
    return policy ? labelFor(action.key, *policy, file) : "";
}

KeyAction withoutSecret(KeyAction action, const PolicyFile &file)
{
    const bool isNote = action.kind == Kind::Pin || action.kind == Kind::Label;
    std::string label = isNote && !AddressRange::parse(action.key)
                            ? labelMeantBy(action.key, file.tenant, file.ipv6Prefix)
                            : labelOf(action, file);
    if (label.empty() || label.find(digestPrefix) != std::string::npos)
        action.key = std::move(label);
    return action;
}

std::optional<std::string> addressOf(const KeyAction &action, const PolicyFile &file)
{
    const Policy *policy = file.policyNamed(action.policy);
    std::string_view key = action.key;
    if (key.starts_with(fallbackPrefix))
        key.remove_prefix(fallbackPrefix.size());
    else if (policy && !countsByAddress(*policy, file))
        return std::nullopt;
    return AddressRange::parse(key) ? std::optional(std::string(key)) : std::nullopt;
}

bool fits(const KeyAction &action, const PolicyFile &file)
{
    return static_cast<bool>(checkFit(action, file));
}

Status checkKeyAction(const KeyAction &action, const PolicyFile &file)
{
    if (Status fitting = checkFit(action, file); !fitting || action.kind >= Kind::Pin)
        return fitting;
    if (action.key == "*")
        return wrong("key",
                     R"(an action is about one key, and "*" is no wildcard. The value * is written %2A.)");
    const Policy *policy = file.policyNamed(action.policy);
    if (action.kind == Kind::Tier || !policy || !countsByAddress(*policy, file))
        return success;
    const Result<AddressRange> range = AddressRange::parse(addressOf(action, file).value_or(action.key));
    if (!range)
        return wrong("key", concat("policy ", inQuotes(policy->name), " counts by address, and ",
                                   range.error().message));
    if (action.kind <= Kind::Override && range->bits() < clientBits(range->first(), file.ipv6Prefix))
        return wrong("key", concat(inQuotes(action.key), " is a range of several clients. Only a block or an "
                                                         "exemption can be about one."));
    return success;
}

} // namespace headgate
