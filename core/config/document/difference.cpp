#include "core/config/document/difference.h"

#include "core/base/text.h"
#include "core/config/document/json.h"

#include <map>

namespace headgate {
namespace {

using Items = std::span<const Node>;
/// For each item of one version, where it stands in another.
using Pairing = std::vector<std::optional<std::size_t>>;

/// How many members two records share; 0 unless that is at least half of the smaller one.
std::size_t likeness(const Node &a, const Node &b)
{
    if (a.kind != Node::Kind::Map || b.kind != Node::Kind::Map)
        return 0;
    const auto shared = static_cast<std::size_t>(std::count_if(
        a.children.begin(), a.children.end(), [&b](const Node &member) { return b[member.name] == member; }));
    return shared * 2 >= std::min(a.children.size(), b.children.size()) ? shared : 0;
}

Pairing pairingOf(Items from, Items to, bool byName)
{
    const auto identity = [byName](const Node &node) { return byName ? node.name : writeCompactJson(node); };
    std::multimap<std::string, std::size_t> unpaired;
    for (std::size_t i = 0; i < to.size(); ++i)
        unpaired.emplace(identity(to[i]), i);
    Pairing pairing(from.size());
    for (std::size_t i = 0; i < from.size(); ++i) {
        const auto [same, end] = unpaired.equal_range(identity(from[i]));
        if (same != end)
            pairing[i] = unpaired.extract(same).mapped();
    }
    for (std::size_t i = 0; i < from.size() && !byName; ++i) {
        if (pairing[i] || from[i].kind != Node::Kind::Map)
            continue;
        const auto best =
            std::max_element(unpaired.begin(), unpaired.end(), [&](const auto &a, const auto &b) {
                return likeness(from[i], to[a.second]) < likeness(from[i], to[b.second]);
            });
        if (best != unpaired.end() && likeness(from[i], to[best->second]) > 0)
            pairing[i] = unpaired.extract(best).mapped();
    }
    return pairing;
}

Pairing inverseOf(const Pairing &pairing, std::size_t size)
{
    Pairing inverse(size);
    for (std::size_t i = 0; i < pairing.size(); ++i) {
        if (const auto other = pairing[i])
            inverse[*other] = i;
    }
    return inverse;
}

/// The items of a longest run that kept its order. All others are said to have moved.
std::vector<bool> unmovedOf(const Pairing &pairing)
{
    std::vector<std::size_t> ends;
    Pairing previous(pairing.size());
    for (std::size_t i = 0; i < pairing.size(); ++i) {
        if (!pairing[i])
            continue;
        const auto end = std::partition_point(ends.begin(), ends.end(),
                                              [&](std::size_t j) { return pairing[j] < pairing[i]; });
        if (end != ends.begin())
            previous[i] = *(end - 1);
        if (end == ends.end())
            ends.push_back(i);
        else
            *end = i;
    }
    std::vector<bool> unmoved(pairing.size());
    for (auto i = ends.empty() ? std::nullopt : std::optional(ends.back()); i; i = previous[*i])
        unmoved[*i] = true;
    return unmoved;
}

void compare(const Node &before, const Node &after, const std::string &field, std::vector<Change> &changes)
{
    if (before == after)
        return;
    if (before.kind != after.kind || !before.isContainer()) {
        changes.push_back({Change::Kind::Changed, field, before, after});
        return;
    }
    const bool isMap = before.kind == Node::Kind::Map;
    const auto fieldOf = [&](const Node &parent, std::size_t index) {
        return concat(field, field.empty() ? "" : "/", isMap ? parent.children[index].name : concat(index));
    };
    const Pairing forward = pairingOf(before.children, after.children, isMap);
    for (std::size_t i = 0; i < forward.size(); ++i) {
        if (!forward[i])
            changes.push_back({Change::Kind::Removed, fieldOf(before, i), before.children[i], {}});
    }
    const Pairing origins = inverseOf(forward, after.children.size());
    const std::vector<bool> unmoved = unmovedOf(origins);
    for (std::size_t i = 0; i < origins.size(); ++i) {
        const auto origin = origins[i];
        if (!origin) {
            changes.push_back({Change::Kind::Added, fieldOf(after, i), {}, after.children[i]});
            continue;
        }
        if (!unmoved[i])
            changes.push_back({Change::Kind::Moved, fieldOf(after, i),
                               Node::ofInteger(std::int64_t(*origin) + 1),
                               Node::ofInteger(std::int64_t(i) + 1)});
        compare(before.children[*origin], after.children[i], fieldOf(after, i), changes);
    }
}

std::vector<Node> mergedItems(Items base, Items mine, Items theirs, bool byName)
{
    const Pairing baseInMine = pairingOf(base, mine, byName);
    const Pairing baseInTheirs = pairingOf(base, theirs, byName);
    const Pairing origins = inverseOf(baseInTheirs, theirs.size());
    const Pairing twins = pairingOf(theirs, mine, byName);
    const Node absent;

    std::vector<std::optional<Node>> kept(mine.begin(), mine.end());
    for (std::size_t i = 0; i < base.size(); ++i) {
        if (const auto own = baseInMine[i]; own && !baseInTheirs[i])
            kept[*own].reset();
    }
    // What they added follows the item that it follows in theirs.
    std::vector<std::vector<Node>> addedBefore(mine.size() + 1);
    std::size_t gap = 0;
    for (std::size_t i = 0; i < theirs.size(); ++i) {
        const Node &original = origins[i] ? base[*origins[i]] : absent;
        std::optional<std::size_t> own = origins[i] ? baseInMine[*origins[i]] : twins[i];
        if (own && !origins[i] && !byName && mine[*own] != theirs[i])
            own.reset();
        if (own) {
            kept[*own] = merged(original, mine[*own], theirs[i]);
            kept[*own]->name = theirs[i].name;
            gap = *own + 1;
        } else if (!origins[i] || original != theirs[i]) {
            addedBefore[gap].push_back(theirs[i]);
        }
    }
    std::vector<Node> all;
    for (std::size_t i = 0; i <= mine.size(); ++i) {
        all.insert(all.end(), addedBefore[i].begin(), addedBefore[i].end());
        if (i < mine.size() && kept[i])
            all.push_back(*std::move(kept[i]));
    }
    return all;
}

} // namespace

std::vector<Change> differencesBetween(const Node &before, const Node &after)
{
    std::vector<Change> changes;
    compare(before, after, {}, changes);
    return changes;
}

Node merged(const Node &base, const Node &mine, const Node &theirs)
{
    if (base == theirs)
        return mine;
    const bool areMaps = mine.kind == Node::Kind::Map && theirs.kind == Node::Kind::Map;
    const bool areLists = mine.kind != Node::Kind::Map && theirs.kind == Node::Kind::List;
    if (base == mine || (!areMaps && !areLists))
        return theirs;
    return {theirs.kind, {}, mergedItems(base.items(), mine.items(), theirs.items(), areMaps)};
}

} // namespace headgate
