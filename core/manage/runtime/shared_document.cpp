#include "core/manage/runtime/shared_document.h"

#include "core/base/text.h"
#include "core/config/document/json.h"

#include <QRandomGenerator>

namespace headgate {
namespace {

/// A stamp is `T`, its microsecond in 16 digits, and 15 random digits. That of a node which is not upgraded
/// yet is 32 random hex digits, and has no order.
constexpr std::size_t stampSize = 32;

std::optional<WallTime> timeOf(std::string_view stamped)
{
    const auto microsecond = stamped.starts_with('T') ? parseInteger(stamped.substr(1, 16)) : std::nullopt;
    return microsecond ? std::optional(WallTime(Duration(*microsecond))) : std::nullopt;
}

/// Takes the stamp that the caller knows, a value to write if any, and whether to write it only over that
/// stamp. Gives `+` if it wrote, `=` for no news, or what is there.
const RedisClient::Script &exchangeScript()
{
    static const RedisClient::Script script(R"(
        local function orderOf(value)
          if value:sub(1, 1) ~= 'T' then return 0, 0 end
          return tonumber(value:sub(2, 17)), tonumber(value:sub(18, 32))
        end
        local stamp = redis.call('GETRANGE', KEYS[1], 0, 31)
        local time, tie = orderOf(ARGV[2])
        local presentTime, presentTie = orderOf(stamp)
        local isLater = time > presentTime or time == presentTime and tie > presentTie
        if ARGV[2] ~= '' and (stamp == '' or isLater and (ARGV[3] == '' or stamp == ARGV[1])) then
          redis.call('SET', KEYS[1], ARGV[2], 'EX', 30 * 86400)
          return '+'
        end
        if redis.call('EXPIRE', KEYS[1], 30 * 86400) == 0 then return '' end
        return stamp == ARGV[1] and '=' or redis.call('GET', KEYS[1]))");
    return script;
}

} // namespace

SharedDocument::SharedDocument(RedisClient &client, const Clock &clock, std::string_view prefix,
                               std::string_view name, OnChanged onChanged)
    : m_client(client), m_key(concat(prefix, ":1:{shared}", name)), m_onChanged(std::move(onChanged)),
      m_clock(clock), m_startedAt(clock.wallTime())
{
}

std::string SharedDocument::stamp() const
{
    return m_known.substr(0, stampSize);
}

std::string SharedDocument::stamped(const Node &document) const
{
    const WallTime time = std::max(m_clock.wallTime(), timeOf(m_known).value_or(WallTime()) + 1us);
    const QString stamp =
        QString::asprintf("T%016lld%015lld", qint64(time.time_since_epoch().count()),
                          QRandomGenerator::global()->bounded(qint64(1'000'000'000'000'000)));
    return stamp.toStdString() + writeCompactJson(document);
}

void SharedDocument::resume(std::string_view stamp, const Node &document)
{
    if (stamp.size() == stampSize && timeOf(stamp))
        m_known = concat(stamp, writeCompactJson(document));
}

void SharedDocument::publish(const Node &document)
{
    m_known = stamped(document);
    m_isUnpublished = true;
    exchange({}, {});
}

void SharedDocument::publishIfCurrent(const Node &document, Then then)
{
    exchange(stamped(document), std::move(then));
}

void SharedDocument::refresh(Then then)
{
    exchange({}, std::move(then));
}

void SharedDocument::poll()
{
    if (!isAsking())
        exchange({}, {});
}

void SharedDocument::exchange(std::string proposal, Then then)
{
    if (m_client.knownFault(m_key)) {
        m_hasFailed = true;
        return then ? then(Exchange::Failed) : void();
    }
    ++m_openCalls;
    const std::vector<std::string> values{stamp(), proposal.empty() && m_isUnpublished ? m_known : proposal,
                                          proposal.empty() ? "" : "if current"};
    m_client.run(
        exchangeScript(), {m_key}, values,
        [this, asked = stamp(), proposal = std::move(proposal), then = std::move(then)](const auto &reply) {
            --m_openCalls;
            m_hasFailed = m_hasFailed || !reply;
            Exchange result = reply ? Exchange::NotWritten : Exchange::Failed;
            const bool isFirstLook = reply && !std::exchange(m_hasLooked, true);
            // Otherwise this node has moved on since it asked.
            if (reply && stamp() == asked) {
                m_isUnpublished = false;
                if (*reply != "+") {
                    takeNews(*reply, isFirstLook);
                } else if (!proposal.empty()) {
                    m_known = proposal;
                    result = Exchange::Written;
                }
            }
            if (then)
                then(result);
        });
}

void SharedDocument::takeNews(std::string_view present, bool isFirstLook)
{
    constexpr Duration clockSkew = 1min;
    const std::optional<WallTime> time = timeOf(present);
    const bool isEarlier = time && timeOf(m_known) && present.substr(0, stampSize) < stamp();
    m_isUnpublished = !m_known.empty() && (present.empty() || isEarlier);
    if (m_isUnpublished || present.size() <= stampSize)
        return;
    m_known = present;
    // The first look is at the start, unless Redis was away then.
    const bool isFromBefore = !time         ? isFirstLook
                              : isFirstLook ? !m_hasFailed || *time < m_startedAt
                                            : *time < m_startedAt - clockSkew;
    if (const Result<Node> document = readJson(present.substr(stampSize), JsonDialect::Strict))
        m_onChanged(*document, isFromBefore);
}

} // namespace headgate
