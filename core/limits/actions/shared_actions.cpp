#include "core/limits/actions/shared_actions.h"

#include "core/config/document/json.h"
#include "core/config/storage/files.h"

#include <QUuid>

namespace headgate {
namespace {

constexpr std::size_t writesInCall = 200;
constexpr std::size_t stampSize = 32;

const RedisClient::Script &exchangeScript()
{
    static const RedisClient::Script script(*readFile(":/actions.lua"));
    return script;
}

} // namespace

SharedActions::SharedActions(RedisClient &client, std::string_view prefix, KeyActions &actions,
                             std::function<void(const std::string &)> onTrouble)
    : m_client(client), m_keys{concat(prefix, ":1:{shared}actions:2"),
                               concat(prefix, ":1:{shared}actions:2:changes"),
                               concat(prefix, ":1:{shared}actions")},
      m_actions(actions), m_onTrouble(std::move(onTrouble))
{
}

void SharedActions::publish(const KeyAction &action, std::function<void()> then)
{
    m_awaited.push_back({targetOf(action), std::move(then)});
    poll();
}

void SharedActions::refresh(std::function<void()> then)
{
    m_awaited.push_back({{}, std::move(then)});
    poll();
}

void SharedActions::forget(const std::vector<ActionRecord> &records)
{
    for (const ActionRecord &record : records)
        m_unsent.push_back({targetOf(record.action), {}, record.revision});
}

void SharedActions::poll()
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
                                    m_lastChange, m_version1Stamp};
    std::vector<Write> writes;
    for (std::deque<Write> *queue : {&m_awaited, &m_unsent}) {
        for (; !queue->empty() && writes.size() < writesInCall; queue->pop_front()) {
            const Write &write = writes.emplace_back(std::move(queue->front()));
            if (write.forgotten)
                values.insert(values.end(), {write.target, write.forgotten->text()});
            else if (const ActionRecord *record = m_actions.store().find(write.target))
                values.insert(values.end(), {write.target, record->text()});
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

void SharedActions::onReply(std::string_view lines)
{
    const std::string_view epoch = takeUntil(lines, '\n');
    if (const std::string_view from = takeUntil(lines, '\n'); epoch != m_epoch || from != m_lastChange)
        beginComparing();
    m_epoch = epoch;
    m_lastChange = takeUntil(lines, '\n');
    m_hasMore = takeUntil(lines, '\n') == "1";
    takeRecords(lines);
    if (lines.size() > stampSize)
        followVersion1(lines);
    if (m_hasMore || !std::exchange(m_isComparing, false))
        return;
    for (const std::string &target : std::exchange(m_unconfirmed, {}))
        m_unsent.push_back({target});
}

void SharedActions::beginComparing()
{
    std::vector<std::string> targets = m_actions.store().targets();
    m_unconfirmed = {std::make_move_iterator(targets.begin()), std::make_move_iterator(targets.end())};
    m_isComparing = true;
}

void SharedActions::takeRecords(std::string_view &lines)
{
    std::vector<ActionRecord> news;
    for (std::int64_t left = parseInteger(takeUntil(lines, '\n')).value_or(0); left > 0; --left) {
        const std::string target(takeUntil(lines, '\n'));
        const std::string_view text = takeUntil(lines, '\n');
        const ActionRecord::Revision revision = ActionRecord::revisionIn(text);
        const ActionRecord *own = m_actions.store().find(target);
        if (!own || !own->revision.isAfter(revision))
            m_unconfirmed.erase(target);
        if (own && !revision.isAfter(own->revision))
            continue;
        if (Result<ActionRecord> record = ActionRecord::parse(text))
            news.push_back(*std::move(record));
        else
            warn("a key action in Redis was not taken: " + record.error().message);
    }
    m_actions.merge(news);
}

/// What has left the document since it was last read has been undone there.
void SharedActions::followVersion1(std::string_view document)
{
    if (std::exchange(m_version1Stamp, document.substr(0, stampSize)).empty()) {
        // What this node has from version 1 may have been undone while it was away.
        m_actions.store().forEachInForce([this](const KeyAction &action) {
            if (m_actions.store().withId(action.id)->isFromVersion1())
                m_version1Ids.insert(action.id);
        });
    }
    const Result<Node> root = readJson(document.substr(stampSize), JsonDialect::Strict);
    const Result<std::vector<ActionRecord>> records = root ? ActionRecord::fromVersion1(*root) : root.error();
    if (!records)
        return warn("the key actions in Redis were not taken: " + records.error().message);
    m_actions.merge(*records);
    std::unordered_set<std::int64_t> before = std::exchange(m_version1Ids, {});
    for (const ActionRecord &record : *records) {
        m_version1Ids.insert(record.action.id);
        before.erase(record.action.id);
        m_unsent.push_back({targetOf(record.action)});
    }
    for (const std::int64_t id : before) {
        if (const std::optional<KeyAction> undone = m_actions.undo(id))
            m_unsent.push_back({targetOf(*undone)});
    }
}

void SharedActions::warn(const std::string &cause)
{
    if (std::exchange(m_lastWarning, cause) != cause)
        m_onTrouble(cause);
}

} // namespace headgate
