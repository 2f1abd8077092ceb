#include "core/limits/redis/meter_script.h"

#include "core/base/text.h"
#include "core/config/storage/files.h"

#include <QtEndian>

namespace headgate {
namespace {

/// In the terms of a decision, behind its time.
constexpr std::size_t placeOfVeto = sizeof(double);

template <typename T>
void appendPacked(std::string &out, T value)
{
    std::array<char, sizeof(T)> bytes;
    qToLittleEndian(value, bytes.data());
    out.append(bytes.data(), bytes.size());
}

void appendNumbers(std::string &out, std::initializer_list<Count> numbers)
{
    for (const Count number : numbers)
        appendPacked(out, static_cast<double>(number));
}

Count numberOf(auto time)
{
    return time.time_since_epoch().count();
}

void appendPeriod(std::string &out, const CalendarTime &period, bool isUsage)
{
    appendNumbers(out,
                  {numberOf(period.at), numberOf(period.start), numberOf(period.end), numberOf(period.day)});
    out += static_cast<char>(isUsage);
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
    static const RedisClient::Script script(*readFile(":/leases.lua") + *readFile(":/meters.lua") +
                                            *readFile(":/decide.lua") + *readFile(":/upkeep.lua"));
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

void sendAdjustment(RedisClient &client, const std::string &key, const Receipt &receipt, Count change,
                    std::optional<Instant> now, RedisClient::OnReply onReply)
{
    const Quota &quota = receipt.quota;
    std::string packed;
    appendNumbers(packed, {numberOf(now.value_or(Instant())), change});
    packed += static_cast<char>(quota.algorithm);
    appendNumbers(packed,
                  {quota.limit, quota.window.count(), quota.burst, numberOf(receipt.at), receipt.used});
    packed += static_cast<char>(receipt.isUsed);
    appendPeriod(packed, receipt.period, receipt.isUsage);
    client.run(meterScript(), {key}, {"adjust", packed}, std::move(onReply));
}

void appendPlace(std::string &out, std::uint32_t place)
{
    appendPacked(out, place);
}

MeterCall::MeterCall(std::string_view prefix, std::optional<Instant> now) : m_prefix(prefix)
{
    m_terms.reserve(80);
    appendNumbers(m_terms, {numberOf(now.value_or(Instant()))});
    m_terms += '\0';
}

void MeterCall::veto()
{
    m_terms[placeOfVeto] = 1;
}

bool MeterCall::isVetoed() const
{
    return m_terms[placeOfVeto] == 1;
}

void MeterCall::add(std::string key, const Charge &charge, std::vector<std::string> leases)
{
    m_keys.push_back(std::move(key));
    const Quota &quota = charge.quota;
    const Charge::Warning warning = charge.warning.value_or(Charge::Warning{-1, 0});
    append(m_terms, static_cast<char>(quota.algorithm), static_cast<char>(charge.mode),
           static_cast<char>(charge.ban.has_value()));
    appendNumbers(m_terms, {quota.limit, quota.window.count(), quota.burst, charge.cost, charge.refusalCost,
                            warning.at, warning.cost, std::ssize(leases)});
    m_answerSize += 2 + 4 * sizeof(double);
    if (quota.algorithm == Algorithm::Calendar) {
        m_placesOfTimes.push_back(m_terms.size());
        appendPeriod(m_terms, charge.period, charge.isUsage);
        m_answerSize += 3;
    } else if (quota.algorithm != Algorithm::Concurrency) {
        m_answerSize += sizeof(double);
    }
    if (const std::optional<BanRule> &ban = charge.ban) {
        m_keys.push_back(redisKeyOf(m_prefix, {spaceOfBans(charge.counter.space), charge.counter.key}));
        m_terms += static_cast<char>(charge.onlyChecksBan);
        appendNumbers(m_terms, {ban->after, ban->within.count(), ban->length.count()});
        appendPacked(m_terms, ban->growth);
        appendNumbers(m_terms, {ban->longest.count(), ban->memory.count()});
        m_answerSize += 1 + 2 * sizeof(double);
    }
    std::ranges::move(leases, std::back_inserter(m_leases));
}

std::string MeterCall::signature() const
{
    std::string text = m_terms;
    for (const std::size_t place : m_placesOfTimes)
        text.replace(place, sizeof(double), sizeof(double), '\0');
    for (const std::string &key : m_keys)
        append(text, ' ', key);
    return text;
}

std::optional<MeterReply> MeterReply::take(std::string_view &reply, const Charge &charge)
{
    bool isWhole = true;
    const auto next = [&]<typename T>(T none) {
        isWhole = isWhole && reply.size() >= sizeof(T);
        const T value = isWhole ? qFromLittleEndian<T>(reply.data()) : none;
        reply.remove_prefix(isWhole ? sizeof(T) : 0);
        return value;
    };
    const auto byte = [&next] { return next(std::uint8_t()); };
    const auto number = [&next] { return static_cast<Count>(next(0.0)); };

    MeterReply answer{{.allowed = byte() != 0,
                       .warned = byte() != 0,
                       .used = number(),
                       .resetIn = Duration(number()),
                       .retryIn = Duration(number())}};
    if (const Count charged = number(); charged >= 0)
        answer.charged = charged;
    if (charge.quota.algorithm == Algorithm::Calendar) {
        answer.isUsed = byte() != 0;
        answer.verdict.percentBefore = byte();
        answer.verdict.percentReached = byte();
    } else if (charge.quota.algorithm != Algorithm::Concurrency) {
        answer.at = Instant(Duration(number()));
    }
    if (charge.ban) {
        const auto state = static_cast<Verdict::Ban>(byte());
        const auto banNumber = static_cast<std::uint16_t>(number());
        if (const Duration left(number()); state != Verdict::Ban::None)
            answer.verdict.setBan(state, banNumber, left);
    }
    return isWhole ? std::optional(answer) : std::nullopt;
}

} // namespace headgate
