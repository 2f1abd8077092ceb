#include "core/limits/redis/counter_extender.h"

#include "core/base/text.h"
#include "core/limits/redis/meter_script.h"

namespace headgate {

void CounterExtender::extend(std::string pattern, Duration time, std::optional<Instant> now)
{
    const bool isQueued =
        std::any_of(m_walks.begin() + (m_walks.empty() ? 0 : 1), m_walks.end(),
                    [&](const Walk &walk) { return walk.pattern == pattern && walk.time >= time; });
    if (!isQueued)
        m_walks.push_back({std::move(pattern), time, now});
    look();
}

void CounterExtender::look()
{
    if (m_walks.empty() || m_openCalls > 0)
        return;
    Walk &walk = m_walks.front();
    if (walk.serverKeys.empty())
        walk.serverKeys = m_client.keyOnEachServer();
    if (walk.serverKeys.empty() || m_client.knownFault(walk.serverKeys.back()))
        return;
    m_openCalls = 1;
    m_client.run(meterScript(), {walk.serverKeys.back()}, {"scan", walk.cursor, walk.pattern},
                 [this](const Result<std::string_view> &reply) {
                     onKeys(reply ? *reply : "");
                     onStep();
                 });
}

void CounterExtender::onKeys(std::string_view lines)
{
    const Walk &walk = m_walks.front();
    m_nextCursor = takeUntil(lines, '\n');
    std::map<int, std::vector<std::string>> byGroup;
    while (!lines.empty()) {
        const std::string_view key = takeUntil(lines, '\n');
        byGroup[m_client.groupOf(key)].emplace_back(key);
    }
    for (const auto &[group, keys] : byGroup) {
        ++m_openCalls;
        m_client.run(meterScript(), keys,
                     {"keep", concat(walk.time.count()),
                      concat(walk.now.value_or(Instant()).time_since_epoch().count())},
                     [this](const Result<std::string_view> &reply) {
                         if (!reply)
                             m_nextCursor.clear();
                         onStep();
                     });
    }
}

void CounterExtender::onStep()
{
    if (--m_openCalls > 0 || m_nextCursor.empty())
        return;
    Walk &walk = m_walks.front();
    walk.cursor = m_nextCursor;
    if (walk.cursor == "0")
        walk.serverKeys.pop_back();
    if (walk.serverKeys.empty())
        m_walks.pop_front();
    look();
}

} // namespace headgate
