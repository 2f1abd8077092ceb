#include "core/manage/runtime/stores.h"

namespace headgate {

Stores::Stores(RedisConfig redis, const Settings &settings, const Clock &clock)
    : m_config(std::move(redis)),
      m_memory(settings.maxKeys.value_or(MemoryStore::defaultMaxKeys),
               settings.maxCalendarKeys.value_or(MemoryStore::defaultMaxCalendarKeys)),
      m_loop(clock),
      m_redis(m_config.isUsed()
                  ? std::make_unique<RedisStore>(m_loop, m_config, m_memory, m_health, m_reliefs)
                  : nullptr)
{
}

std::unique_ptr<Store> Stores::connect(EventLoop &loop)
{
    return std::make_unique<RedisStore>(loop, m_config, m_memory, m_health, m_reliefs);
}

std::vector<std::string> Stores::takeWarnings()
{
    std::vector<std::string> warnings;
    if (const std::string warning = m_redis ? m_redis->evictionWarning() : "";
        std::exchange(m_evictionWarning, warning) != warning && !warning.empty())
        warnings.push_back(warning);
    const MemoryStore::Statistics memory = m_memory.statistics();
    if (memory.evicted + memory.untracked > 0 && !std::exchange(m_hasWarnedOfFullMemory, true))
        warnings.emplace_back("the store has reached maxKeys, and is evicting its least-used counters");
    if (memory.untrackedByCalendars > 0 && !std::exchange(m_hasWarnedOfFullCalendars, true))
        warnings.emplace_back(
            "the store has reached maxCalendarKeys, so further keys go through without being counted");
    if (memory.unbanned > 0 && !std::exchange(m_hasWarnedOfFullBans, true))
        warnings.emplace_back(
            "the store holds maxKeys bans, so further keys are refused without being banned");
    return warnings;
}

void Stores::takePasswordsOf(const RedisConfig &wanted)
{
    for (const auto server : {&RedisConfig::global, &RedisConfig::regional}) {
        const std::optional<RedisServer> &own = m_config.*server;
        const std::optional<RedisServer> &other = wanted.*server;
        if (own && other && own->url.text() == other->url.text() && own->url.user == other->url.user)
            own->passwords->set(other->passwords->get());
    }
}

} // namespace headgate
