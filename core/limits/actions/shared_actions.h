// Keeps a node's key actions in step with those of all nodes on one Redis. Owned by the runtime's thread.
#pragma once

#include "core/limits/actions/key_actions.h"
#include "core/limits/records/shared_records.h"

namespace headgate {

/// It also follows the document of nodes that are not upgraded yet.
class SharedActions final : SharedRecords::Holder {
public:
    SharedActions(RedisClient &client, std::string_view prefix, KeyActions &actions,
                  std::function<void(const std::string &)> onTrouble);

    [[nodiscard]] SharedRecords &records() { return m_records; }
    [[nodiscard]] bool isAsking() const { return m_records.isAsking(); }
    void forget(const std::vector<ActionRecord> &records);

private:
    [[nodiscard]] std::vector<std::string> targets() const override { return m_actions.store().targets(); }
    [[nodiscard]] std::optional<Revision> revisionOf(const std::string &target) const override;
    [[nodiscard]] std::string textOf(const std::string &target) const override;
    void takeNews(const Texts &records) override;
    void follow(std::string_view document, bool isFirst) override;
    void warn(const std::string &cause);

    KeyActions &m_actions;
    std::function<void(const std::string &)> m_onTrouble;
    SharedRecords m_records;
    std::unordered_set<std::int64_t> m_version1Ids;
    std::string m_lastWarning;
};

} // namespace headgate
