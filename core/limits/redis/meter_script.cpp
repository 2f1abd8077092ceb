#include "core/limits/redis/meter_script.h"

#include "core/base/text.h"
#include "core/config/storage/files.h"

#include <QtEndian>

namespace headgate {
namespace {

template <typename T>
void appendPacked(std::string &out, T value)
{
    std::array<char, sizeof(T)> bytes;
    qToLittleEndian(value, bytes.data());
    out.append(bytes.data(), bytes.size());
}

void appendSpace(std::string &key, std::uint64_t space)
{
    std::array<char, 16> digits;
    key += ':';
    key.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), space, 16).ptr);
}

} // namespace

const RedisClient::Script &meterScript()
{
    static const RedisClient::Script script(*readFile(":/leases.lua") + *readFile(":/meters.lua"));
    return script;
}

std::string redisKeyOf(std::string_view prefix, const Counter &counter)
{
    // A label has its own percent signs escaped, so these escapes make no two keys the same.
    const std::string_view first = std::string_view(counter.key).substr(0, counter.key.find(','));
    std::string key;
    key.reserve(prefix.size() + counter.key.size() + 24);
    append(key, prefix, ":1:{");
    appendPrintable(key, first, "{} ");
    key += '}';
    appendPrintable(key, std::string_view(counter.key).substr(first.size()), "{} ");
    appendSpace(key, counter.space);
    return key;
}

std::string counterKeyOf(std::string_view prefix, std::string_view redisKey)
{
    redisKey =
        redisKey.substr(0, redisKey.rfind(':')).substr(prefix.size() + std::string_view(":1:{").size());
    std::string key;
    for (; !redisKey.empty(); redisKey.remove_prefix(1)) {
        std::string escaped;
        if (redisKey.starts_with('%') && appendPercentDecoded(escaped, redisKey.substr(0, 3)) &&
            contains(std::string_view("{} "), escaped.front())) {
            key += escaped;
            redisKey.remove_prefix(2);
        } else if (!redisKey.starts_with('}')) {
            key += redisKey.front();
        }
    }
    return key;
}

std::string redisPatternOf(std::string_view prefix, std::uint64_t space)
{
    std::string pattern;
    for (const char c : prefix)
        append(pattern, contains(std::string_view("*?[]\\"), c) ? "\\" : "", c);
    pattern += ":1:{*";
    appendSpace(pattern, space);
    return pattern;
}

std::string leaseOf(std::uint64_t holder, const Slot &slot)
{
    std::string lease(1, 'l');
    appendPacked(lease, holder);
    appendPacked(lease, slot.lease);
    appendPacked(lease, static_cast<double>(slot.cost));
    return slot.member ? concat(lease, '=', *slot.member) : lease;
}

MeterCall::MeterCall(std::string_view operation, std::optional<Instant> now, bool isVetoed)
    : m_operation(operation)
{
    m_charges.reserve(80);
    appendPacked(m_charges, static_cast<double>(now.value_or(Instant()).time_since_epoch().count()));
    m_charges += static_cast<char>(isVetoed);
}

void MeterCall::add(std::string_view key, const Charge &charge, std::span<const std::string> leases)
{
    if (m_keyCount++ == 0)
        m_firstKey = key;
    appendArgument(m_keys, key);
    const Quota &quota = charge.quota;
    const Charge::Warning warning = charge.warning.value_or(Charge::Warning{-1, 0});
    append(m_charges, static_cast<char>(quota.algorithm), static_cast<char>(charge.mode));
    for (const Count number :
         {quota.limit, quota.window.count(), quota.burst, charge.cost, charge.refusalCost, warning.at,
          warning.cost, static_cast<Count>(leases.size())})
        appendPacked(m_charges, static_cast<double>(number));
    if (const CalendarTime &period = charge.period; quota.algorithm == Algorithm::Calendar) {
        for (const WallTime time : {period.at, period.start, period.end})
            appendPacked(m_charges, static_cast<double>(time.time_since_epoch().count()));
        appendPacked(m_charges, static_cast<double>(period.day.time_since_epoch().count()));
        m_charges += static_cast<char>(charge.isUsage);
    }
    for (const std::string &lease : leases)
        appendArgument(m_leases, lease);
    m_leaseCount += leases.size();
}

void MeterCall::send(RedisClient &client, RedisClient::OnReply onReply,
                     RedisClient::OnLateReply onLateReply) const
{
    std::string arguments;
    arguments.reserve(m_keys.size() + m_charges.size() + m_leases.size() + 40);
    appendArgument(arguments, concat(m_keyCount));
    arguments += m_keys;
    appendArgument(arguments, m_operation);
    appendArgument(arguments, m_charges);
    arguments += m_leases;
    client.run(meterScript(), m_firstKey, std::move(arguments), m_keyCount + 3 + m_leaseCount,
               std::move(onReply), std::move(onLateReply));
}

std::optional<MeterReply> MeterReply::take(std::string_view &reply, Algorithm algorithm)
{
    const bool isCalendar = algorithm == Algorithm::Calendar;
    const std::size_t size = 2 + 4 * sizeof(double) + (isCalendar ? 3 : 0);
    if (reply.size() < size)
        return std::nullopt;
    const auto number = [&reply](std::size_t i) {
        return static_cast<Count>(qFromLittleEndian<double>(&reply[2 + i * sizeof(double)]));
    };
    MeterReply answer{{.allowed = reply[0] != 0,
                       .warned = reply[1] != 0,
                       .used = number(0),
                       .resetIn = Duration(number(1)),
                       .retryIn = Duration(number(2))}};
    if (number(3) >= 0)
        answer.charged = number(3);
    if (isCalendar) {
        answer.isUsed = reply[size - 3] != 0;
        answer.verdict.percentBefore = static_cast<std::uint8_t>(reply[size - 2]);
        answer.verdict.percentReached = static_cast<std::uint8_t>(reply[size - 1]);
    }
    reply.remove_prefix(size);
    return answer;
}

} // namespace headgate
