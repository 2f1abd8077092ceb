// Issues and revokes API keys, and shares them with other nodes. Owned by the runtime's thread.
#pragma once

#include "core/limits/identity/api_key_table.h"
#include "core/limits/records/record_book.h"
#include "core/manage/control/api_key_control.h"
#include "core/manage/runtime/monitor.h"

namespace headgate {

class ApiKeyKeeper final : public ApiKeyControl {
public:
    static constexpr std::size_t maxKeys = 1'000'000;

    ApiKeyKeeper(const Clock &clock, const std::string &stateFolder, Monitor &monitor);

    [[nodiscard]] std::shared_ptr<const ApiKeyTable> table() const { return m_table; }
    /// `serving` has its policy, and must stay until `end`.
    void begin(Serving &serving);
    void end();
    void poll() { m_book.poll(); }
    [[nodiscard]] bool isAskingFleet() const { return m_book.isAsking(); }

    void listApiKeys(const ApiKeyQuery &query, Callback<ApiKeyPage> done) override;
    void issueApiKey(const NewApiKey &key, const Author &author, Callback<IssuedApiKey> done) override;
    void importApiKeys(const ApiKeyImport &import, const Author &author,
                       Callback<ApiKeysImported> done) override;
    void expireApiKey(const std::string &id, const ApiKeyExpiry &expiry, const Author &author,
                      Callback<ApiKey> done) override;
    void revokeApiKey(const std::string &id, const Author &author, Callback<ApiKey> done) override;

private:
    struct Record {
        ApiKey key;
        std::string sha256;

        static void fields(auto &self, auto &&visit)
        {
            ApiKey::fields(self.key, visit);
            visit("sha256", self.sha256);
        }
    };

    using LatestKeys = std::unordered_map<std::string, std::optional<ApiKey>>; ///< By tenant.

    Status take(const Node &stored);
    /// Closes the sockets of keys that have just been revoked.
    void cutOff();
    [[nodiscard]] Result<std::optional<WallTime>> timeOf(const ApiKeyExpiry &expiry) const;
    [[nodiscard]] Result<Record> recordOf(const NewApiKey &key, const std::string &sha256) const;
    [[nodiscard]] ApiKey withState(ApiKey key) const;
    /// Fills in the newest key of each tenant, and an active one if it has any.
    void findLatest(LatestKeys &wanted) const;
    [[nodiscard]] Result<NewApiKey> completed(const NewApiKey &key,
                                              const std::optional<ApiKey> &latest) const;
    Status checkRoomFor(std::size_t keys);
    /// Once other nodes' changes are known. `edit` returns what the event calls it, or nothing if all stays.
    void change(const std::string &id, const Author &author,
                const std::function<Result<std::string>(ApiKey &)> &edit, const Callback<ApiKey> &done);
    void record(const std::string &action, const ApiKey &key, const Author &author, Count count = 0);

    const Clock &m_clock;
    Monitor &m_monitor;
    Serving *m_serving = nullptr;
    std::shared_ptr<ApiKeyTable> m_table = std::make_shared<ApiKeyTable>();
    std::unordered_map<std::string, Record> m_records; ///< By id.
    bool m_hasRevoked = false;
    bool m_hasWarnedOfLoss = false;
    RecordBook m_book;
};

} // namespace headgate
