#include "core/limits/actions/shared_actions.h"

#include "core/config/document/json.h"

#include <utility>

namespace headgate {

SharedActions::SharedActions(RedisClient &client, std::string_view prefix, KeyActions &actions,
                             std::function<void(const std::string &)> onTrouble)
    : m_actions(actions), m_onTrouble(std::move(onTrouble)),
      m_records(client, concat(prefix, ":1:{shared}actions:2"), 30 * 24h, *this,
                concat(prefix, ":1:{shared}actions"))
{
}

void SharedActions::forget(const std::vector<ActionRecord> &records)
{
    for (const ActionRecord &record : records)
        m_records.forget(targetOf(record.action), record.revision);
}

std::optional<Revision> SharedActions::revisionOf(const std::string &target) const
{
    const ActionRecord *record = m_actions.store().find(target);
    return record ? std::optional(record->revision) : std::nullopt;
}

std::string SharedActions::textOf(const std::string &target) const
{
    return m_actions.store().find(target)->text();
}

void SharedActions::takeNews(const Texts &records)
{
    std::vector<ActionRecord> news;
    for (const auto &[target, text] : records) {
        if (Result<ActionRecord> record = ActionRecord::parse(text))
            news.push_back(*std::move(record));
        else
            warn("a key action in Redis was not taken: " + record.error().message);
    }
    m_actions.merge(news);
}

/// What has left the document since it was last read has been undone there.
void SharedActions::follow(std::string_view document, bool isFirst)
{
    if (isFirst) {
        // What this node has from version 1 may have been undone while it was away.
        m_actions.store().forEachInForce([this](const KeyAction &action) {
            if (m_actions.store().withId(action.id)->isFromVersion1())
                m_version1Ids.insert(action.id);
        });
    }
    const Result<Node> root = readJson(document, JsonDialect::Strict);
    const Result<std::vector<ActionRecord>> records = root ? ActionRecord::fromVersion1(*root) : root.error();
    if (!records)
        return warn("the key actions in Redis were not taken: " + records.error().message);
    m_actions.merge(*records);
    std::unordered_set<std::int64_t> before = std::exchange(m_version1Ids, {});
    for (const ActionRecord &record : *records) {
        m_version1Ids.insert(record.action.id);
        before.erase(record.action.id);
        m_records.publishLater(targetOf(record.action));
    }
    for (const std::int64_t id : before) {
        if (const std::optional<KeyAction> undone = m_actions.undo(id))
            m_records.publishLater(targetOf(*undone));
    }
}

void SharedActions::warn(const std::string &cause)
{
    if (std::exchange(m_lastWarning, cause) != cause)
        m_onTrouble(cause);
}

} // namespace headgate
