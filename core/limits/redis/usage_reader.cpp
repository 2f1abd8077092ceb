#include "core/limits/redis/usage_reader.h"

#include "core/base/text.h"
#include "core/limits/redis/meter_script.h"

#include <map>

namespace headgate {

void UsageReader::read(RedisClient &client, const std::string &prefix, const UsageQuestion &question,
                       Done done)
{
    const auto reader = std::make_shared<UsageReader>(client, prefix, question, std::move(done));
    if (question.key)
        reader->m_unread = {redisKeyOf(prefix, {question.space, *question.key})};
    else
        reader->m_serverKeys = client.keyOnEachServer();
    if (const std::optional<Status> health = client.health(); !question.key && (!health || !*health))
        reader->m_fault = health ? health->error() : Error{"Redis has not answered yet"};
    reader->step();
}

void UsageReader::step()
{
    if (m_fault)
        m_done(*m_fault);
    else if (m_answer.isTooLarge() || (m_unread.empty() && m_serverKeys.empty()))
        m_done(std::move(m_answer));
    else if (m_unread.empty())
        scan();
    else
        readSome();
}

void UsageReader::ask(const std::vector<std::string> &keys, const std::vector<std::string> &values,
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

void UsageReader::scan()
{
    ask({m_serverKeys.back()}, {"scan", m_cursor, redisPatternOf(m_prefix, m_answer.question().space)},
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

void UsageReader::readSome()
{
    constexpr int keysAtOnce = 50;
    std::map<int, std::vector<std::string>> byGroup;
    for (int taken = 0; taken < keysAtOnce && !m_unread.empty(); ++taken, m_unread.pop_back())
        byGroup[m_client.groupOf(m_unread.back())].push_back(m_unread.back());
    const UsageQuestion &question = m_answer.question();
    for (const auto &group : byGroup) {
        ask(group.second,
            {"usage", concat(question.at.value_or(WallTime()).time_since_epoch().count()),
             concat(question.from.time_since_epoch().count()),
             concat(question.to.time_since_epoch().count())},
            [this, keys = group.second](std::string_view lines) {
                for (const std::string &key : keys)
                    take(counterKeyOf(m_prefix, key), takeUntil(lines, '\n'));
            });
    }
}

void UsageReader::take(const std::string &key, std::string_view line)
{
    const auto next = [&line] { return parseInteger(takeUntil(line, ' ')).value_or(0); };
    const WallTime start{Duration(next())};
    const auto seconds = static_cast<std::int32_t>((WallTime(Duration(next())) - start) / 1s);
    if (const CalendarMeter::Tally tally{start, next(), next(), seconds}; seconds > 0)
        m_answer.keys()[key].period = tally;
    while (!line.empty()) {
        const Date day{std::chrono::days(next())};
        m_answer.addDay(key, day, next());
    }
}

} // namespace headgate
