#include "core/config/document/difference.h"

#include "core/base/text.h"
#include "core/config/document/pairing.h"

namespace headgate {
namespace {

using Items = std::span<const Node>;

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

Node respelled(const Node &wanted, const Node &meant, const Node &written)
{
    Node spelled = wanted == meant ? written : wanted;
    spelled.name = wanted.name;
    const bool isMap = wanted.kind == Node::Kind::Map;
    if (wanted == meant || !wanted.isContainer() || wanted.kind != meant.kind || wanted.kind != written.kind)
        return spelled;

    const Pairing origins = originsOf(meant.children, wanted.children, isMap);
    const Pairing spellings = isMap ? pairingOf(meant.children, written.children, true) : Pairing();
    // The reader may have left out items of a list too. They stay, at its end.
    std::vector<const Node *> items;
    for (const Node &item : isMap ? std::span<const Node>() : written.children) {
        if (meant.children.size() < written.children.size() &&
            std::ranges::count(meant.children, item.position, &Node::position) == 0)
            spelled.children.push_back(item);
        else
            items.push_back(&item);
    }
    for (std::size_t i = 0; i < origins.size(); ++i) {
        const auto spelling = isMap && origins[i] ? spellings[*origins[i]] : origins[i];
        if (spelling && (isMap || *spelling < items.size()))
            spelled.children[i] = respelled(wanted.children[i], meant.children[*origins[i]],
                                            isMap ? written.children[*spelling] : *items[*spelling]);
    }
    // A field that is left empty, or whose variable is, means nothing, and stays after the one that it
    // follows.
    for (std::size_t i = 0; isMap && i < written.children.size(); ++i) {
        const Node &member = written.children[i];
        if (meant.find(member.name) || wanted.find(member.name))
            continue;
        const Node *previous = nullptr;
        for (std::size_t j = i; j > 0 && !previous; --j)
            previous = spelled.find(written.children[j - 1].name);
        spelled.children.insert(
            spelled.children.begin() + (previous ? previous - spelled.children.data() + 1 : 0), member);
    }
    return spelled;
}

} // namespace headgate
