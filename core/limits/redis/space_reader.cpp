#include "core/limits/redis/space_reader.h"

#include "core/base/text.h"
#include "core/limits/redis/meter_script.h"

namespace headgate {

void SpaceReader::read(RedisClient &client, Job job)
{
    const auto reader = std::make_shared<SpaceReader>(client, std::move(job));
    const std::optional<std::string> &key = reader->m_job.key;
    if (key)
        reader->m_unread = {redisKeyOf(reader->m_job.prefix, {reader->m_job.space, *key})};
    else
        reader->m_serverKeys = client.keyOnEachServer();
    if (const std::optional<Status> health = client.health(); !key && (!health || !*health))
        reader->m_fault = health ? health->error() : Error{"Redis has not answered yet"};
    reader->step();
}

void SpaceReader::step()
{
    if (m_fault)
        m_job.done(*m_fault);
    else if (!m_wantsMore || (m_unread.empty() && m_serverKeys.empty()))
        m_job.done(success);
    else if (m_unread.empty())
        scan();
    else
        readSome();
}

void SpaceReader::ask(const std::vector<std::string> &keys, const std::vector<std::string> &values,
                      std::function<void(std::string_view)> onReply)
{
    ++m_openCalls;
    m_client.run(
        meterScript(), keys, values,
        [self = shared_from_this(), onReply = std::move(onReply)](const Result<std::string_view> &reply) {
            if (reply)
                onReply(*reply);
            else
                self->m_fault = reply.error();
            if (--self->m_openCalls == 0)
                self->step();
        });
}

void SpaceReader::scan()
{
    ask({m_serverKeys.back()}, {"scan", m_cursor, redisPatternOf(m_job.prefix, m_job.space)},
        [this](std::string_view lines) {
            m_cursor = takeUntil(lines, '\n');
            if (m_cursor == "0")
                m_serverKeys.pop_back();
            while (!lines.empty()) {
                if (const auto [key, isNew] = m_found.emplace(takeUntil(lines, '\n')); isNew)
                    m_unread.push_back(*key);
            }
        });
}

void SpaceReader::readSome()
{
    constexpr int keysAtOnce = 50;
    std::map<int, std::vector<std::string>> byGroup;
    for (int taken = 0; taken < keysAtOnce && !m_unread.empty(); ++taken, m_unread.pop_back())
        byGroup[m_client.groupOf(m_unread.back())].push_back(m_unread.back());
    for (const auto &group : byGroup) {
        ask(group.second, m_job.values, [this, keys = group.second](std::string_view lines) {
            for (const std::string &key : keys)
                m_wantsMore = m_job.take(counterKeyOf(m_job.prefix, key), takeUntil(lines, '\n'));
        });
    }
}

} // namespace headgate
