// The policy of a gateway in another process. Owned by its client's thread.
#pragma once

#include "core/manage/admin/client/admin_client.h"
#include "core/manage/control/policy_control.h"

#include <deque>

namespace headgate {

class RemotePolicy final : public PolicyControl {
public:
    explicit RemotePolicy(AdminClient &client) : m_client(client) {}

    /// Only if the running policy is the last one that this object has applied or announced.
    void applyPolicy(const Node &policy, const Author &author, Done done) override;
    void readPolicy(Callback<VersionedPolicy> done) override;
    void replacePolicy(const VersionedPolicy &change, const Author &author,
                       Callback<VersionedPolicy> done) override;
    /// Announces the running policy, if it is news.
    void refreshPolicy();

private:
    struct PendingChange {
        Node policy;
        Author author;
        Done done;
    };

    void applyNext();

    AdminClient &m_client;
    std::string m_version;
    std::deque<PendingChange> m_changes; ///< The first is on its way.
    std::uint64_t m_policyCalls = 0;
};

} // namespace headgate
