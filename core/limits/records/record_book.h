// JSON objects by their targets, kept in the state folder and shared with all nodes on one Redis. Owned by
// the runtime's thread.
#pragma once

#include "core/base/clock.h"
#include "core/limits/records/record_file.h"
#include "core/limits/records/shared_records.h"

#include <unordered_map>

namespace headgate {

/// A record is replaced, and never taken out.
class RecordBook final : SharedRecords::Holder {
public:
    struct Entry {
        std::string target; ///< Printable.
        Node value;
        bool isFinal = false; ///< No change that another node makes meanwhile replaces it.
    };

    struct Listener {
        /// For each record that is read or changed.
        std::function<Status(const std::string &target, const Node &value)> onRecord;
        /// After a number of those from other nodes.
        std::function<void()> onNews;
        std::function<void(const std::string &)> onTrouble;
    };

    /// Its file is `NAME.sqlite`, which it reads now. With no folder, it has none.
    RecordBook(const Clock &clock, const std::string &folder, std::string name, Listener listener);

    /// `client` must stay until `stopSharing`.
    void share(RedisClient &client, std::string_view prefix);
    void stopSharing() { m_shared.reset(); }
    /// Call it now and then.
    void poll();
    [[nodiscard]] bool isAsking() const { return m_shared && m_shared->isAsking(); }
    [[nodiscard]] bool isInStep() const { return !m_shared || m_shared->isInStep(); }
    /// Whether its records outlast the process.
    [[nodiscard]] bool isKept() const { return m_shared || !m_file.path().empty(); }

    /// `then` is called when the other nodes can learn of them, or Redis has failed.
    void put(const std::vector<Entry> &entries, const std::function<void()> &then);
    /// `then` is called when the other nodes' news have been taken, or Redis has failed.
    void refresh(const std::function<void()> &then);

private:
    [[nodiscard]] std::vector<std::string> targets() const override;
    [[nodiscard]] std::optional<Revision> revisionOf(const std::string &target) const override;
    [[nodiscard]] std::string textOf(const std::string &target) const override { return m_texts.at(target); }
    void takeNews(const Texts &records) override;

    bool take(const std::string &target, std::string_view text);
    void save();

    const Clock &m_clock;
    std::string m_name;
    Listener m_listener;
    RecordFile m_file;
    std::unordered_map<std::string, std::string> m_texts;
    std::optional<SharedRecords> m_shared;
    bool m_isFileFailing = false;
    bool m_hasPassedOver = false;
};

} // namespace headgate
