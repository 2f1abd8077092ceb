#include "core/limits/limiter/ban_table.h"

namespace headgate {

const Ban *BanTable::find(const Counter &counter, Instant now) const
{
    const auto space = m_spaces.find(counter.space);
    if (space == m_spaces.end())
        return nullptr;
    const auto found = space->second.find(counter.key);
    return found == space->second.end() || found->second.until <= now ? nullptr : &found->second;
}

const Ban *BanTable::begin(const Counter &counter, const BanRule &rule, Instant now)
{
    auto &bans = m_spaces[counter.space];
    if (m_size >= maxKeys && !bans.contains(counter.key))
        return nullptr;
    const auto [item, isNew] = bans.try_emplace(counter.key);
    m_size += isNew ? 1 : 0;
    Ban &ban = item->second;
    ban.number = isNew || ban.forgottenAt <= now ? 1 : std::min(ban.number + 1, UINT16_MAX);
    ban.until = now + rule.lengthOf(ban.number);
    ban.forgottenAt = ban.until + rule.memory;
    note(counter, ban);
    return &ban;
}

bool BanTable::lift(const Counter &counter, Instant now)
{
    if (!find(counter, now))
        return false;
    m_size -= m_spaces[counter.space].erase(counter.key);
    note(counter, {});
    return true;
}

void BanTable::list(std::uint64_t space, Instant now, const OnBan &take) const
{
    const auto bans = m_spaces.find(space);
    if (bans == m_spaces.end())
        return;
    for (const auto &[key, ban] : bans->second) {
        if (ban.until > now)
            take(key, ban.until - now, ban.number);
    }
}

void BanTable::sweep(Instant now)
{
    if (now < m_nextSweep)
        return;
    m_nextSweep = now + 1min;
    for (auto &space : m_spaces) {
        m_size -= boost::unordered::erase_if(space.second, [&](const auto &item) {
            const bool isOver = item.second.forgottenAt <= now;
            if (isOver)
                note({space.first, item.first}, {});
            return isOver;
        });
    }
}

void BanTable::note(const Counter &counter, const Ban &ban)
{
    if (notesChanges)
        m_changes.push_back({counter, ban});
}

void BanTable::restore(BanChange saved)
{
    m_size += m_spaces[saved.counter.space].insert_or_assign(std::move(saved.counter.key), saved.ban).second;
}

void BanTable::takeChanges(std::vector<BanChange> &changes)
{
    std::ranges::move(m_changes, std::back_inserter(changes));
    m_changes = std::vector<BanChange>();
}

} // namespace headgate
