#include "core/observe/history/name_registry.h"

namespace headgate {
namespace {

std::uint32_t hashOfFirstLine(std::string_view name)
{
    return name.empty()
               ? 0
               : static_cast<std::uint32_t>(std::hash<std::string_view>()(name.substr(0, name.find('\n')))) |
                     1;
}

} // namespace

const char *const NameRegistry::schema = R"(
    CREATE TABLE names (
        tally INTEGER, slot INTEGER, generation INTEGER, name TEXT, note TEXT, lastSeen INTEGER, weight INTEGER,
        PRIMARY KEY (tally, slot)) WITHOUT ROWID;
)";

NameRegistry::NameRegistry(Database &database, int tally, std::size_t kept)
    : m_database(database), m_tally(tally), m_kept(kept), m_capacity(kept + kept / 4)
{
    Statement rows = database.prepare(
        "SELECT generation, name, note, lastSeen, weight FROM names WHERE tally = ? ORDER BY slot");
    for (rows.with(tally); rows.step();) {
        const auto slot = static_cast<Slot>(m_entries.size());
        Entry &entry = m_entries.emplace_back();
        rows.read(entry.generation, entry.name, entry.note, entry.lastSeen, entry.weight);
        m_generations.push_back(entry.generation);
        m_firstLines.push_back(hashOfFirstLine(entry.name));
        if (entry.name.empty())
            m_free.push_back(slot);
        else
            m_slots.emplace(entry.name, slot);
    }
}

std::optional<NameRegistry::Slot> NameRegistry::find(std::string_view name) const
{
    const auto found = m_slots.find(name);
    return found == m_slots.end() ? std::nullopt : std::optional(found->second);
}

std::vector<NameRegistry::Slot> NameRegistry::startingWith(std::string_view lines) const
{
    const std::uint32_t hash = hashOfFirstLine(lines);
    std::vector<Slot> slots;
    for (Slot slot = 0; slot < m_firstLines.size(); ++slot) {
        if (m_firstLines[slot] == hash && m_entries[slot].name.starts_with(lines))
            slots.push_back(slot);
    }
    return slots;
}

NameRegistry::Slot NameRegistry::add(std::string_view name)
{
    if (m_slots.size() >= m_capacity)
        dropLightest();
    if (m_free.empty()) {
        m_free.push_back(static_cast<Slot>(m_entries.size()));
        m_entries.emplace_back();
        m_generations.push_back(0);
        m_firstLines.push_back(0);
    }
    const Slot slot = m_free.back();
    m_free.pop_back();
    m_entries[slot].name = name;
    m_firstLines[slot] = hashOfFirstLine(name);
    m_slots.emplace(m_entries[slot].name, slot);
    m_reassigned.push_back(slot);
    return slot;
}

void NameRegistry::touch(Slot slot, WallTime time, std::uint64_t weight, std::string_view note)
{
    Entry &entry = m_entries[slot];
    entry.lastSeen = std::max(entry.lastSeen, time);
    entry.weight += weight;
    entry.note = note;
    if (std::exchange(entry.isSaved, false))
        m_touched.push_back(slot);
}

void NameRegistry::drop(Slot slot)
{
    Entry &entry = m_entries[slot];
    m_slots.erase(entry.name);
    m_firstLines[slot] = 0;
    entry = {.generation = ++m_generations[slot], .isSaved = entry.isSaved};
    m_free.push_back(slot);
    m_reassigned.push_back(slot);
    ++m_drops;
}

void NameRegistry::dropLightest()
{
    std::vector<std::tuple<std::uint64_t, WallTime, Slot>> order;
    order.reserve(m_slots.size());
    for (Slot slot = 0; slot < m_entries.size(); ++slot) {
        if (const Entry &entry = m_entries[slot]; !entry.name.empty())
            order.emplace_back(entry.weight, entry.lastSeen, slot);
    }
    const auto cut = order.end() - static_cast<std::ptrdiff_t>(m_kept);
    std::nth_element(order.begin(), cut, order.end());
    std::for_each(order.begin(), cut, [this](const auto &item) { drop(std::get<Slot>(item)); });
}

void NameRegistry::dropUnseenSince(WallTime time)
{
    for (Slot slot = 0; slot < m_entries.size(); ++slot) {
        if (!m_entries[slot].name.empty() && m_entries[slot].lastSeen < time)
            drop(slot);
    }
}

void NameRegistry::save(std::size_t maxTouched)
{
    std::vector<Slot> slots = std::exchange(m_reassigned, {});
    for (; maxTouched > 0 && !m_touched.empty(); --maxTouched, m_touched.pop_front()) {
        slots.push_back(m_touched.front());
        m_entries[slots.back()].isSaved = true;
    }
    if (slots.empty())
        return;
    std::ranges::sort(slots);
    slots.erase(std::unique(slots.begin(), slots.end()), slots.end());
    Statement put = m_database.prepare("REPLACE INTO names VALUES (?, ?, ?, ?, ?, ?, ?)");
    for (const Slot slot : slots) {
        const Entry &entry = m_entries[slot];
        put.with(m_tally, slot, entry.generation, entry.name, entry.note, entry.lastSeen, entry.weight)
            .step();
    }
}

} // namespace headgate
