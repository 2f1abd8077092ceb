#include "core/limits/actions/model/key_action.h"

#include "core/base/text.h"
#include "core/config/policy/policy_edits.h"
#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

template <typename Named>
const Named *named(const std::vector<Named> &all, const std::string &name)
{
    const auto found =
        std::find_if(all.begin(), all.end(), [&name](const Named &each) { return each.name == name; });
    return found == all.end() ? nullptr : &*found;
}

Key expandedKey(const Policy &policy, const PolicyFile &file)
{
    return withTenantExpanded(policy.key, file.tenant);
}

/// The member as a container. A single value becomes a list of one.
Node &containerAt(Node &parent, std::string_view name, Node empty)
{
    Node *member = parent.find(name);
    if (member && member->isScalar())
        empty.children.push_back(Node::ofText(member->text));
    return member && member->isContainer() ? *member : parent.set(name, std::move(empty));
}

template <typename Predicate>
void eraseFrom(Node &parent, std::string_view name, Predicate isDoomed)
{
    if (!parent.find(name))
        return;
    std::vector<Node> &items = containerAt(parent, name, Node::ofList()).children;
    if (std::erase_if(items, isDoomed) > 0 && items.empty())
        parent.remove(name);
}

void setOverride(Node &document, const Policy &policy, const std::string &key, Node limit,
                 const PolicyFile &file)
{
    Node &stated = *document.find("policies")->find(policy.name);
    const Key parts = expandedKey(policy, file);
    const std::string label = labelMeantBy(key, parts, file.ipv6Prefix);
    eraseFrom(stated, "overrides", [&](const Node &entry) {
        return entry.name != label && labelMeantBy(entry.name, parts, file.ipv6Prefix) == label;
    });
    containerAt(stated, "overrides", Node::ofMap()).set(label, std::move(limit));
}

Error wrong(std::string field, std::string message)
{
    return Error{.message = std::move(message), .field = std::move(field)};
}

Status checkFit(const KeyAction &action, const PolicyFile &file)
{
    constexpr std::size_t longestText = 1000;
    const Policy *policy = named(file.policies, action.policy);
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
    if (action.kind == Kind::Tier && (!named(file.tiers, action.text) || file.tenant.empty()))
        return wrong("text",
                     concat("there is no tier ", inQuotes(action.text), " that a tenant could be in"));
    return success;
}

} // namespace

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
    const Policy *policy = named(file.policies, action.policy);
    return policy ? labelMeantBy(action.key, expandedKey(*policy, file), file.ipv6Prefix) : "";
}

KeyAction withoutSecret(KeyAction action, const PolicyFile &file)
{
    const bool isNote = action.kind == Kind::Pin || action.kind == Kind::Label;
    std::string label = isNote && !AddressRange::parse(action.key)
                            ? labelMeantBy(action.key, file.tenant, file.ipv6Prefix)
                            : labelOf(action, file);
    if (label.empty() || label.find("sha256:") != std::string::npos)
        action.key = std::move(label);
    return action;
}

std::optional<std::string> addressOf(const KeyAction &action, const PolicyFile &file)
{
    const Policy *policy = named(file.policies, action.policy);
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
    const Policy *policy = named(file.policies, action.policy);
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

void writeKeyAction(Node &document, const KeyAction &action, const PolicyFile &file)
{
    if (action.kind == Kind::Override) {
        setOverride(document, *named(file.policies, action.policy), action.key,
                    Node::ofInteger(*action.amount), file);
    } else if (action.kind == Kind::Tier) {
        const std::string tenant = labelMeantBy(action.key, file.tenant, file.ipv6Prefix);
        Node &tiers = *document.find("tiers");
        for (Node &tier : tiers.children)
            eraseFrom(tier, "members", [&](const Node &member) {
                return labelMeantBy(member.text, file.tenant, file.ipv6Prefix) == tenant;
            });
        containerAt(*tiers.find(action.text), "members", Node::ofList())
            .children.push_back(Node::ofText(tenant));
    } else if (action.kind != Kind::Exempt && action.kind != Kind::Block) {
        return;
    } else if (const std::optional<std::string> address = addressOf(action, file)) {
        for (const char *list : {"exempt", "blocked"})
            eraseFrom(document, list, [&](const Node &range) { return range.text == address; });
        containerAt(document, action.kind == Kind::Exempt ? "exempt" : "blocked", Node::ofList())
            .children.push_back(Node::ofText(*address));
    } else {
        const std::string identity = identityOf(expandedKey(*named(file.policies, action.policy), file));
        for (const Policy &policy : file.policies) {
            if (identityOf(expandedKey(policy, file)) == identity)
                setOverride(document, policy, action.key,
                            action.kind == Kind::Exempt ? Node::ofText("unlimited") : Node::ofInteger(0),
                            file);
        }
    }
}

std::vector<KeyAction> keyActionsIn(const Node &document)
{
    std::vector<KeyAction> actions;
    for (const Kind kind : {Kind::Exempt, Kind::Block}) {
        for (const Node &range : document[kind == Kind::Exempt ? "exempt" : "blocked"].items())
            actions.push_back({.kind = kind, .key = range.text});
    }
    for (const Node &policy : document["policies"].children) {
        for (const Node &entry : policy["overrides"].children) {
            const std::optional<Count> limit = entry.integer();
            actions.push_back({!limit       ? Kind::Exempt
                               : limit == 0 ? Kind::Block
                                            : Kind::Override,
                               policy.name, entry.name, limit});
        }
    }
    for (const Node &tier : document["tiers"].children) {
        for (const Node &member : tier["members"].items())
            actions.push_back({.kind = Kind::Tier, .key = member.text, .text = tier.name});
    }
    return actions;
}

void eraseKeyAction(Node &document, const KeyAction &action)
{
    Node *policies = document.find("policies");
    if (action.kind == Kind::Tier)
        assignMembers(document, {{action.key, {}}});
    else if (action.policy.empty())
        eraseFrom(document, action.kind == Kind::Exempt ? "exempt" : "blocked",
                  [&action](const Node &range) { return range.text == action.key; });
    else if (Node *policy = policies ? policies->find(action.policy) : nullptr)
        eraseFrom(*policy, "overrides", [&action](const Node &entry) { return entry.name == action.key; });
}

} // namespace headgate
