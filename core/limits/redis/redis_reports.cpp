#include "core/limits/redis/redis_reports.h"

#include "core/base/text.h"
#include "core/limits/redis/meter_script.h"
#include "core/limits/redis/space_reader.h"

namespace headgate {

namespace {

std::int64_t takeNumber(std::string_view &line)
{
    return parseInteger(takeUntil(line, ' ')).value_or(0);
}

std::string textOf(auto time)
{
    return concat(time.time_since_epoch().count());
}

} // namespace

void readSharedUsage(RedisClient &client, const std::string &prefix, const UsageQuestion &question,
                     std::function<void(Result<UsageAnswer>)> done)
{
    const auto answer = std::make_shared<UsageAnswer>(question);
    const auto take = [answer](const std::string &key, std::string_view line) {
        const auto next = [&line] { return takeNumber(line); };
        const WallTime start{Duration(next())};
        const auto seconds = static_cast<std::int32_t>((WallTime(Duration(next())) - start) / 1s);
        if (const CalendarMeter::Tally tally{start, next(), next(), seconds}; seconds > 0)
            answer->keys()[key].period = tally;
        while (!line.empty()) {
            const Date day{std::chrono::days(next())};
            answer->addDay(key, day, next());
        }
        return !answer->isTooLarge();
    };
    SpaceReader::read(client, {prefix,
                               question.space,
                               question.key,
                               {"usage", textOf(question.at.value_or(WallTime())), textOf(question.from),
                                textOf(question.to)},
                               take,
                               [answer, done = std::move(done)](const Status &read) {
                                   done(read ? Result<UsageAnswer>(std::move(*answer)) : read.error());
                               }});
}

void readSharedBans(RedisClient &client, const std::string &prefix, const BanQuestion &question, OnBan take,
                    std::function<void(const Status &)> done)
{
    const auto takeLine = [take = std::move(take)](const std::string &key, std::string_view line) {
        if (const Duration left(takeNumber(line)); left > 0s)
            take(key, left, static_cast<int>(takeNumber(line)));
        return true;
    };
    SpaceReader::read(client, {prefix,
                               spaceOfBans(question.space),
                               question.key,
                               {question.lifts ? "lift" : "bans", textOf(question.now.value_or(Instant()))},
                               takeLine,
                               std::move(done)});
}

} // namespace headgate
