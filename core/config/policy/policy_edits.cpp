#include "core/config/policy/policy_edits.h"

#include "core/base/text.h"
#include "core/config/policy/policy_reach.h"

#include <QRegularExpression>

#include <unordered_set>

namespace headgate {
namespace {

std::span<Node> itemsOf(Node &parent, std::string_view field)
{
    Node *member = parent.find(field);
    if (!member)
        return {};
    return member->isScalar() ? std::span(member, 1) : std::span(member->children);
}

void renameInPlaceholders(Node &node, const std::string &from, const std::string &to)
{
    const QRegularExpression placeholder(R"((?<!\$)\$\{(?!\s*(?:claim|message)\s*:)\s*\w+\s*:\s*\K)" +
                                         QRegularExpression::escape(QString::fromStdString(from)) +
                                         R"((?=\s*\}))");
    node.text =
        QString::fromStdString(node.text).split(placeholder).join(QString::fromStdString(to)).toStdString();
    for (Node &child : node.children)
        renameInPlaceholders(child, from, to);
}

} // namespace

std::vector<std::string> namesIn(const Node &map)
{
    std::vector<std::string> names;
    names.reserve(map.children.size());
    for (const Node &member : map.children)
        names.push_back(member.name);
    return names;
}

std::string unusedName(const Node &map, const std::string &wanted)
{
    std::string name = wanted;
    for (int number = 2; map.find(name); ++number)
        name = concat(wanted, '-', number);
    return name;
}

void renameEntry(Node &document, std::string_view section, const std::string &from, const std::string &to)
{
    const auto renameMember = [&](Node &parent, std::string_view field) {
        for (Node &member : itemsOf(parent, field)) {
            if (member.name == from)
                member.name = to;
        }
    };
    const auto follow = [&](Node &parent, std::string_view field) {
        for (Node &name : itemsOf(parent, field)) {
            if (name.text == from)
                name = {.kind = Node::Kind::Text, .text = to, .name = name.name};
        }
    };
    if (from == to)
        return;
    renameMember(document, section);
    if (section == "tiers") {
        follow(document, "defaultTier");
        follow(document, "anonymousTier");
    } else if (section == "responses") {
        for (Node &policy : itemsOf(document, "policies"))
            follow(policy, "response");
        for (Node &route : itemsOf(document, "routes"))
            follow(route, "respond");
    } else {
        for (Node &tier : itemsOf(document, "tiers"))
            renameMember(tier, "limits");
        for (Node &response : itemsOf(document, "responses"))
            renameInPlaceholders(response, from, to);
        for (Node &route : itemsOf(document, "routes")) {
            follow(route, "policies");
            for (Node &rule : itemsOf(route, "messages"))
                follow(rule, "policies");
        }
    }
}

std::vector<Renaming> followRenamings(Node &before, const Node &after)
{
    std::vector<Renaming> found;
    for (const char *section : {"responses", "policies", "tiers"}) {
        const std::vector<Node> &olds = before[section].children;
        const std::vector<Node> &news = after[section].children;
        for (std::size_t i = 0; i < std::min(olds.size(), news.size()); ++i) {
            if (olds[i].name != news[i].name && !after[section].find(olds[i].name) &&
                !before[section].find(news[i].name))
                found.push_back({section, olds[i].name, news[i].name});
        }
    }
    if (found.empty())
        return found;
    // Entries name each other, so they are compared once all have their new names.
    Node tried = before;
    for (const auto &[section, from, to] : found)
        renameEntry(tried, section, from, to);
    std::erase_if(found, [&](const Renaming &each) {
        return tried[each.section][each.to] != after[each.section][each.to];
    });
    for (const auto &[section, from, to] : found)
        renameEntry(before, section, from, to);
    return found;
}

void duplicatePolicy(Node &document, const std::string &name)
{
    Node *policies = document.find("policies");
    const Node *original = policies ? policies->find(name) : nullptr;
    if (!original)
        return;
    Node copy = *original;
    copy.name = unusedName(*policies, name);
    policies->children.insert(policies->children.begin() + (original - policies->children.data()) + 1, copy);
    for (const std::string &tier : namesIn(document["tiers"]))
        setLimit(document, copy.name, tier, document["tiers"][tier]["limits"][name]);
}

void removePolicy(Node &document, const std::string &name)
{
    if (Node *policies = document.find("policies"))
        policies->remove(name);
    for (Node &tier : itemsOf(document, "tiers")) {
        if (Node *limits = tier.find("limits"))
            limits->remove(name);
    }
    for (Node &route : itemsOf(document, "routes"))
        removePolicyFrom(route, name);
}

void setLimit(Node &document, const std::string &policy, const std::string &tier, Node limit)
{
    Node *section = document.find(tier.empty() ? "policies" : "tiers");
    Node *entry = section ? section->find(tier.empty() ? policy : tier) : nullptr;
    if (!entry)
        return;
    if (tier.empty()) {
        // It keeps its place in the file while it is typed anew.
        entry->set("limit", limit.kind == Node::Kind::Null ? Node::ofText("") : std::move(limit));
        return;
    }
    Node limits = (*entry)["limits"];
    const bool hadIt = limits.find(policy) != nullptr;
    if (limit.kind == Node::Kind::Null)
        limits.remove(policy);
    else
        limits.set(policy, std::move(limit));
    if (!limits.children.empty())
        entry->set("limits", std::move(limits));
    else if (hadIt)
        entry->remove("limits");
}

void assignMembers(Node &document, const std::vector<Membership> &members)
{
    for (Node &tier : itemsOf(document, "tiers")) {
        const std::vector<std::string> before = tier["members"].texts();
        const std::unordered_set<std::string> present(before.begin(), before.end());
        std::unordered_set<std::string> leaving;
        std::vector<Node> joining;
        for (const Membership &member : members) {
            if (member.tier != tier.name && present.contains(member.tenant))
                leaving.insert(member.tenant);
            else if (member.tier == tier.name && !present.contains(member.tenant))
                joining.push_back(Node::ofText(member.tenant));
        }
        if (leaving.empty() && joining.empty())
            continue;
        std::vector<Node> &list = tier.listAt("members");
        std::erase_if(list, [&leaving](const Node &member) { return leaving.contains(member.text); });
        list.insert(list.end(), joining.begin(), joining.end());
    }
}

} // namespace headgate
