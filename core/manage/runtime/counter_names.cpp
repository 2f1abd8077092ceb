#include "core/manage/runtime/counter_names.h"

#include "core/limits/engine/snapshot.h"

#include <algorithm>
#include <set>

namespace headgate {
namespace {

using Entries = CounterNames::Entries;

std::string textOfSpace(std::uint64_t space)
{
    return concat(static_cast<std::int64_t>(space));
}

Entries entriesOf(const PolicyFile &file, bool usesRedis)
{
    Entries entries;
    for (const Policy &policy : file.policies) {
        if (policy.billing)
            entries[policy.name] = {.space = textOfSpace(spaceFor(policy, file.tenant)),
                                    .traits = QuotaTraits::of(policy, file.tenant, file.document),
                                    .timeZone = policy.billing->calendar.zone.name(),
                                    .scope =
                                        std::string(scopeNames.at(static_cast<std::size_t>(policy.scope))),
                                    .isInRedis = usesRedis && policy.scope != Scope::Node,
                                    .isInUse = true};
    }
    return entries;
}

std::string_view storeOf(const CounterNames::Entry &entry)
{
    return !entry.isInRedis ? "this node" : entry.scope == "region" ? "its region's Redis" : "Redis";
}

void assignSpaces(PolicyFile &file, const Entries &entries)
{
    for (Policy &policy : file.policies) {
        if (policy.billing)
            policy.billing->inheritedSpace = entries.at(policy.name).spaceNumber();
    }
}

} // namespace

CounterNames::CounterNames(const Clock &clock, const std::string &stateFolder,
                           const std::function<void(const std::string &)> &onTrouble)
    : m_book(clock, stateFolder, "quotas",
             {[this](const std::string &target, const Node &value) -> Status {
                  const Result<Entry> entry = fromNode<Entry>(value, UnknownFields::Ignore);
                  if (!entry)
                      return entry.error();
                  std::string name;
                  appendPercentDecoded(name, std::string_view(target).substr(target.find(' ') + 1));
                  m_known[name] = *entry;
                  return success;
              },
              [this] { onNews(); }, onTrouble})
{
}

void CounterNames::begin(RedisClient *fleet, std::string_view prefix, bool usesRedis,
                         std::function<void()> onOutdated)
{
    m_usesRedis = usesRedis;
    m_onOutdated = std::move(onOutdated);
    if (fleet)
        m_book.share(*fleet, prefix);
}

void CounterNames::end()
{
    m_book.stopSharing();
    m_onOutdated = {};
    m_isRemembered = true;
}

void CounterNames::poll()
{
    if (m_isRemembered)
        m_book.poll();
    else
        m_book.refresh([this] { remember(); });
}

Entries CounterNames::resolved(Entries wanted) const
{
    std::set<std::string> taken;
    std::set<std::string> settled;
    const auto inherit = [&](const auto &fits) {
        for (auto &item : wanted) {
            for (const auto &[name, known] : m_known) {
                if (!settled.contains(item.first) && fits(name, known, item.first, item.second) &&
                    taken.insert(known.space).second) {
                    item.second.space = known.space;
                    settled.insert(item.first);
                }
            }
        }
    };
    using Name = const std::string &;
    inherit([](Name was, const Entry &before, Name is, const Entry &after) {
        return was == is && before.traits.key == after.traits.key && before.isInUse;
    });
    inherit([&wanted](Name was, const Entry &before, Name /*is*/, const Entry &after) {
        return before.isInUse && !wanted.contains(was) && before.traits.mayBecome(after.traits);
    });
    inherit([](Name was, const Entry &before, Name is, const Entry &after) {
        return was == is && before.traits.key == after.traits.key;
    });
    // A name that comes back must not share the counters which it has handed on.
    for (auto &[name, entry] : wanted) {
        while (!settled.contains(name) && !taken.insert(entry.space).second)
            entry.space = textOfSpace(entry.spaceNumber() + 1);
    }
    return wanted;
}

void CounterNames::assign(PolicyFile &file) const
{
    assignSpaces(file, resolved(entriesOf(file, m_usesRedis)));
}

std::vector<std::string> CounterNames::adopt(PolicyFile &file)
{
    m_stated = entriesOf(file, m_usesRedis);
    m_running = resolved(m_stated);
    assignSpaces(file, m_running);
    std::vector<std::string> warnings;
    for (const auto &[name, entry] : m_running) {
        if (const auto known = m_known.find(name);
            known != m_known.end() && storeOf(known->second) != storeOf(entry))
            warnings.push_back(concat("the quota ", inQuotes(name), " has counted in ",
                                      storeOf(known->second), ", and now counts in ", storeOf(entry),
                                      ". What its keys have used does not move with it, so they get that "
                                      "again, and its reports lack it. To have it back, undo the change."));
    }
    m_isRemembered = false;
    remember();
    return warnings;
}

/// Not before the other nodes' word is known, which it would replace.
void CounterNames::remember()
{
    if (m_isRemembered || !m_book.isInStep())
        return;
    m_isRemembered = true;
    std::vector<RecordBook::Entry> changed;
    for (const auto &[name, entry] : all()) {
        if (const auto known = m_known.find(name); known != m_known.end() && known->second == entry)
            continue;
        std::string target = "policy ";
        appendPrintable(target, name, "%");
        changed.push_back({target, toNode(entry)});
    }
    m_book.put(changed, [] {});
}

void CounterNames::onNews()
{
    if (resolved(m_stated) != m_running)
        m_onOutdated();
}

Entries CounterNames::all() const
{
    if (!m_onOutdated)
        return m_known;
    Entries entries = m_running;
    for (const auto &[name, known] : m_known) {
        if (const auto [added, isNew] = entries.emplace(name, known); isNew)
            added->second.isInUse = false;
    }
    return entries;
}

} // namespace headgate
