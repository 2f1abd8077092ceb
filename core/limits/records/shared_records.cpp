#include "core/limits/records/shared_records.h"

#include "core/config/storage/files.h"

#include <QUuid>

#include <utility>

namespace headgate {
namespace {

constexpr std::size_t writesInCall = 200;
constexpr std::size_t stampSize = 32;

const RedisClient::Script &exchangeScript()
{
    static const RedisClient::Script script(*readFile(":/records.lua"));
    return script;
}

} // namespace

SharedRecords::SharedRecords(RedisClient &client, const std::string &key, Duration life, Holder &holder,
                             std::string followedKey)
    : m_client(client), m_keys{key, key + ":changes"}, m_life(life), m_holder(holder)
{
    if (!followedKey.empty())
        m_keys.push_back(std::move(followedKey));
}

void SharedRecords::publish(std::string target, std::function<void()> then)
{
    m_awaited.push_back({std::move(target), std::move(then)});
    poll();
}

void SharedRecords::poll()
{
    if (m_isAsking)
        return;
    if (m_client.knownFault(m_keys.front())) {
        // The comparison that follows the fault finds all that Redis lacks.
        m_unsent.clear();
        m_epoch.clear();
        for (const Write &write : std::exchange(m_awaited, {}))
            write.then();
        return;
    }
    if (const std::uint64_t upsets = m_client.upsets();
        !m_isComparing && std::exchange(m_upsets, upsets) != upsets)
        m_epoch.clear();

    std::vector<std::string> values{QUuid::createUuid().toString(QUuid::Id128).toStdString(), m_epoch,
                                    m_lastChange, m_followedStamp, concat(m_life / 1s)};
    std::vector<Write> writes;
    for (std::deque<Write> *queue : {&m_awaited, &m_unsent}) {
        for (; !queue->empty() && writes.size() < writesInCall; queue->pop_front()) {
            const Write &write = writes.emplace_back(std::move(queue->front()));
            if (write.forgotten)
                values.insert(values.end(), {write.target, write.forgotten->text()});
            else if (m_holder.revisionOf(write.target))
                values.insert(values.end(), {write.target, m_holder.textOf(write.target)});
        }
    }
    m_isAsking = true;
    m_client.run(exchangeScript(), m_keys, values, [this, writes = std::move(writes)](const auto &reply) {
        if (reply) {
            onReply(*reply);
        } else {
            m_unsent.clear();
            m_epoch.clear();
        }
        m_isAsking = false;
        for (const Write &write : writes) {
            if (write.then)
                write.then();
        }
        if (!m_awaited.empty() || (reply && (m_hasMore || !m_unsent.empty())))
            poll();
    });
}

void SharedRecords::onReply(std::string_view lines)
{
    const std::string_view epoch = takeUntil(lines, '\n');
    if (const std::string_view from = takeUntil(lines, '\n'); epoch != m_epoch || from != m_lastChange)
        beginComparing();
    m_epoch = epoch;
    m_lastChange = takeUntil(lines, '\n');
    m_hasMore = takeUntil(lines, '\n') == "1";
    takeRecords(lines);
    if (lines.size() > stampSize)
        m_holder.follow(lines.substr(stampSize),
                        std::exchange(m_followedStamp, lines.substr(0, stampSize)).empty());
    if (m_hasMore || !std::exchange(m_isComparing, false))
        return;
    for (const std::string &target : std::exchange(m_unconfirmed, {}))
        publishLater(target);
}

void SharedRecords::beginComparing()
{
    std::vector<std::string> targets = m_holder.targets();
    m_unconfirmed = {std::make_move_iterator(targets.begin()), std::make_move_iterator(targets.end())};
    m_isComparing = true;
}

void SharedRecords::takeRecords(std::string_view &lines)
{
    Holder::Texts news;
    for (std::int64_t left = parseInteger(takeUntil(lines, '\n')).value_or(0); left > 0; --left) {
        std::string target(takeUntil(lines, '\n'));
        const std::string_view text = takeUntil(lines, '\n');
        const Revision revision = Revision::in(text);
        const std::optional<Revision> own = m_holder.revisionOf(target);
        if (!own || !own->isAfter(revision))
            m_unconfirmed.erase(target);
        if (!own || revision.isAfter(*own))
            news.emplace_back(std::move(target), text);
    }
    if (!news.empty())
        m_holder.takeNews(news);
}

} // namespace headgate
