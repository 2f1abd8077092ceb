#include "core/limits/actions/key_action_store.h"

#include "core/base/text.h"

#include <QRandomGenerator>

namespace headgate {

WallTime KeyActionStore::endOf(const ActionRecord &record)
{
    return record.action.until.value_or(WallTime::max());
}

const ActionRecord *KeyActionStore::find(const std::string &target) const
{
    const auto found = m_records.find(target);
    return found == m_records.end() ? nullptr : &found->second;
}

const ActionRecord *KeyActionStore::withId(std::int64_t id) const
{
    const auto found = m_inForce.lower_bound({id, nullptr});
    return found != m_inForce.end() && found->first == id ? found->second : nullptr;
}

std::vector<std::string> KeyActionStore::targets() const
{
    std::vector<std::string> all;
    all.reserve(m_records.size());
    for (const auto &[target, record] : m_records)
        all.push_back(target);
    return all;
}

void KeyActionStore::forEachInForce(const std::function<void(const KeyAction &)> &visit) const
{
    for (const auto &[id, record] : m_inForce)
        visit(record->action);
}

Result<ActionRecord> KeyActionStore::recordOf(KeyAction action, WallTime now) const
{
    // Ids grow, and the random step keeps two nodes from giving out the same one.
    const std::int64_t microsecond = now.time_since_epoch().count();
    action.id = std::max(microsecond, m_highestId + 1) + QRandomGenerator::global()->bounded(1, 1 << 20);
    action.until = action.duration ? std::optional(now + *action.duration) : std::nullopt;
    const ActionRecord *replaced = find(targetOf(action));
    if (m_inForce.size() >= maxInForce && !(replaced && withId(replaced->action.id)))
        return Error{concat("there are ", maxInForce, " actions already. Move some into the policy.")};
    return ActionRecord{{std::max(microsecond, replaced ? replaced->revision.stamp + 1 : 0), action.id},
                        std::move(action)};
}

ActionRecord KeyActionStore::undoingOf(ActionRecord record, WallTime now)
{
    // The stamp stays, so this ends that very action, and no later one which another node has put in its
    // place.
    record.action.until = now;
    record.revision.isUndone = true;
    return record;
}

bool KeyActionStore::merge(const ActionRecord &record, WallTime now)
{
    const auto [place, isNew] = m_records.try_emplace(targetOf(record.action));
    ActionRecord &kept = place->second;
    if (!isNew && !record.revision.isAfter(kept.revision))
        return false;
    m_running.erase({endOf(kept), &kept});
    m_ended.erase({endOf(kept), &kept});
    if (m_inForce.erase({kept.action.id, &kept}) > 0)
        m_onChange(kept.action, false);

    kept = record;
    m_highestId = std::max(m_highestId, kept.action.id);
    if (kept.revision.isUndone || endOf(kept) <= now) {
        m_ended.emplace(endOf(kept), &kept);
        return true;
    }
    m_inForce.emplace(kept.action.id, &kept);
    m_running.emplace(endOf(kept), &kept);
    m_onChange(kept.action, true);
    return true;
}

bool KeyActionStore::expire(WallTime now)
{
    const std::size_t before = m_inForce.size();
    while (!m_running.empty() && m_running.begin()->first <= now) {
        const ActionRecord *record = m_running.begin()->second;
        m_ended.insert(m_running.extract(m_running.begin()));
        m_inForce.erase({record->action.id, record});
        m_onChange(record->action, false);
    }
    return m_inForce.size() != before;
}

std::vector<ActionRecord> KeyActionStore::forget(WallTime now)
{
    constexpr std::size_t maxAtOnce = 500;
    std::vector<ActionRecord> forgotten;
    while (!m_ended.empty() && forgotten.size() < maxAtOnce &&
           (m_ended.size() > maxEnded || m_ended.begin()->first + endedKept <= now)) {
        forgotten.push_back(*m_ended.begin()->second);
        m_ended.erase(m_ended.begin());
        m_records.erase(targetOf(forgotten.back().action));
    }
    return forgotten;
}

} // namespace headgate
