// Reading and changing a gateway's running policy.
#pragma once

#include "core/config/document/node.h"
#include "core/manage/control/author.h"
#include "core/manage/control/callback.h"

#include <QObject>

namespace headgate {

struct VersionedPolicy {
    /// The field of the error for a version that is no longer the running one.
    static constexpr std::string_view conflict = "/version";

    std::string version; ///< A digest of the policy, so it is the same on every node.
    Node policy;

    static void fields(auto &self, auto &&visit)
    {
        visit("version", self.version);
        visit("policy", self.policy);
    }
};

class PolicyControl : public QObject {
    Q_OBJECT

public:
    /// Keeps counters and connections. After an error, the running policy stays.
    virtual void applyPolicy(const Node &policy, const Author &author, Done done) = 0;
    virtual void readPolicy(Callback<VersionedPolicy> done) = 0;
    /// As `applyPolicy`, but only if the running policy still has that version.
    virtual void replacePolicy(const VersionedPolicy &change, const Author &author,
                               Callback<VersionedPolicy> done) = 0;

Q_SIGNALS:
    /// The running policy has changed, and not through this object's `applyPolicy`.
    void policyReplaced(const headgate::Node &policy);
};

} // namespace headgate
