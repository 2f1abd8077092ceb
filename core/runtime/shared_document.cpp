#include "core/runtime/shared_document.h"

#include "core/base/text.h"
#include "core/document/json.h"

#include <QUuid>

namespace headgate {
namespace {

constexpr std::size_t stampSize = 32;

/// Takes the stamp that the caller knows, a value to write if any, and whether to write it only over that
/// stamp. Gives `+` if it wrote, `=` for no news, or what is there.
const RedisClient::Script &exchangeScript()
{
    static const RedisClient::Script script(R"(
        local stamp = redis.call('GETRANGE', KEYS[1], 0, 31)
        if ARGV[2] ~= '' and (ARGV[3] == '' or stamp == '' or stamp == ARGV[1]) then
          redis.call('SET', KEYS[1], ARGV[2], 'EX', 30 * 86400)
          return '+'
        end
        if redis.call('EXPIRE', KEYS[1], 30 * 86400) == 0 then return '' end
        return stamp == ARGV[1] and '=' or redis.call('GET', KEYS[1]))");
    return script;
}

std::string stamped(const Node &document)
{
    return QUuid::createUuid().toString(QUuid::Id128).toStdString() + writeCompactJson(document);
}

} // namespace

SharedDocument::SharedDocument(RedisClient &client, std::string_view prefix, std::string_view name,
                               OnChanged onChanged)
    : m_client(client), m_key(concat(prefix, ":1:{shared}", name)), m_onChanged(std::move(onChanged))
{
}

void SharedDocument::adopt(std::string value)
{
    constexpr std::size_t stampsKept = 64;
    if (m_pastStamps.size() == stampsKept)
        m_pastStamps.pop_front();
    m_pastStamps.push_back(std::exchange(m_known, std::move(value)).substr(0, stampSize));
}

void SharedDocument::publish(const Node &document)
{
    adopt(stamped(document));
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
    if (m_client.knownFault(m_key))
        return then ? then(Exchange::Failed) : void();
    ++m_openCalls;
    const std::string stamp = m_known.substr(0, stampSize);
    const std::vector<std::string> values{stamp, proposal.empty() && m_isUnpublished ? m_known : proposal,
                                          proposal.empty() ? "" : "if current"};
    m_client.run(exchangeScript(), {m_key}, values,
                 [this, stamp, proposal = std::move(proposal), then = std::move(then)](const auto &reply) {
                     --m_openCalls;
                     Exchange result = reply ? Exchange::NotWritten : Exchange::Failed;
                     const bool isFirst = reply && !std::exchange(m_hasLooked, true);
                     // Otherwise this node has moved on since it asked.
                     if (reply && m_known.substr(0, stampSize) == stamp) {
                         m_isUnpublished = false;
                         if (*reply != "+") {
                             takeNews(*reply, isFirst);
                         } else if (!proposal.empty()) {
                             adopt(proposal);
                             result = Exchange::Written;
                         }
                     }
                     if (then)
                         then(result);
                 });
}

void SharedDocument::takeNews(std::string_view present, bool isFirst)
{
    m_isUnpublished =
        !m_known.empty() && (present.empty() || contains(m_pastStamps, present.substr(0, stampSize)));
    if (m_isUnpublished || present.size() <= stampSize)
        return;
    adopt(std::string(present));
    if (const Result<Node> document = readJson(present.substr(stampSize), JsonDialect::Strict))
        m_onChanged(*document, isFirst);
}

} // namespace headgate
