#include "core/runtime/shared_document.h"

#include "core/base/text.h"
#include "core/document/json.h"

#include <QUuid>

namespace headgate {
namespace {

constexpr std::size_t stampSize = 32;

/// Takes the stamp that the caller knows, and a value to write, if any. Gives `=` for no news, or what is
/// there.
const RedisClient::Script &exchangeScript()
{
    static const RedisClient::Script script(R"(
        if ARGV[2] ~= '' then redis.call('SET', KEYS[1], ARGV[2]) end
        if redis.call('EXPIRE', KEYS[1], 30 * 86400) == 0 then return '' end
        return redis.call('GETRANGE', KEYS[1], 0, 31) == ARGV[1] and '=' or redis.call('GET', KEYS[1]))");
    return script;
}

} // namespace

SharedDocument::SharedDocument(RedisClient &client, std::string_view prefix, std::string_view name,
                               OnChanged onChanged)
    : m_client(client), m_key(concat(prefix, ":1:{shared}", name)), m_onChanged(std::move(onChanged))
{
}

void SharedDocument::publish(const Node &document)
{
    m_known = QUuid::createUuid().toString(QUuid::Id128).toStdString() + writeCompactJson(document);
    m_isUnpublished = true;
    poll();
}

void SharedDocument::poll()
{
    if (m_isAsking || m_client.knownFault(m_key))
        return;
    m_isAsking = true;
    const std::string stamp = m_known.substr(0, stampSize);
    std::string arguments;
    for (const std::string &argument : {std::string("1"), m_key, stamp, m_isUnpublished ? m_known : ""})
        appendArgument(arguments, argument);
    m_client.run(exchangeScript(), m_key, std::move(arguments), 4,
                 [this, stamp](const Result<std::string_view> &reply) {
                     m_isAsking = false;
                     if (!reply)
                         return;
                     const bool isFirst = !std::exchange(m_hasLooked, true);
                     if (m_known.substr(0, stampSize) != stamp)
                         return poll();
                     m_isUnpublished = reply->empty() && !m_known.empty();
                     if (reply->size() <= stampSize)
                         return;
                     m_known = *reply;
                     if (const Result<Node> document =
                             readJson(reply->substr(stampSize), JsonDialect::Strict))
                         m_onChanged(*document, isFirst);
                 });
}

} // namespace headgate
