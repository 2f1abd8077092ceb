#include "core/limits/actions/model/key_action_edits.h"

#include "core/config/policy/policy_edits.h"
#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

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
    const std::string label = labelFor(key, policy, file);
    eraseFrom(stated, "overrides", [&](const Node &entry) {
        return entry.name != label && labelFor(entry.name, policy, file) == label;
    });
    containerAt(stated, "overrides", Node::ofMap()).set(label, std::move(limit));
}

} // namespace

void writeKeyAction(Node &document, const KeyAction &action, const PolicyFile &file)
{
    if (action.kind == Kind::Override) {
        setOverride(document, *file.policyNamed(action.policy), action.key, Node::ofInteger(*action.amount),
                    file);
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
        const auto keyOf = [&file](const Policy &policy) {
            return identityOf(withTenantExpanded(policy.key, file.tenant));
        };
        const std::string identity = keyOf(*file.policyNamed(action.policy));
        for (const Policy &policy : file.policies) {
            if (keyOf(policy) == identity)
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
