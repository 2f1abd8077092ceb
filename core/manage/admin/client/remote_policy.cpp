#include "core/manage/admin/client/remote_policy.h"

namespace headgate {

/// A change that waits was made without sight of a newer policy, so it must not take on that one's version.
void RemotePolicy::refreshPolicy()
{
    if (!m_changes.empty())
        return;
    readPolicy([this, number = ++m_policyCalls](const Result<VersionedPolicy> &running) {
        if (running && number == m_policyCalls &&
            std::exchange(m_version, running->version) != running->version)
            Q_EMIT policyReplaced(running->policy);
    });
}

void RemotePolicy::applyPolicy(const Node &policy, const Author &author, Done done)
{
    ++m_policyCalls;
    m_changes.push_back({policy, author, std::move(done)});
    if (m_changes.size() == 1)
        applyNext();
}

void RemotePolicy::applyNext()
{
    replacePolicy({m_version, m_changes.front().policy}, m_changes.front().author,
                  [this](const Result<VersionedPolicy> &running) {
                      if (running)
                          m_version = running->version;
                      const Done done = std::move(m_changes.front().done);
                      m_changes.pop_front();
                      if (m_changes.empty())
                          refreshPolicy();
                      else
                          applyNext();
                      done(running ? Status(success) : running.error());
                  });
}

void RemotePolicy::readPolicy(Callback<VersionedPolicy> done)
{
    m_client.call("GET", "/v1/policy", {}, std::move(done));
}

void RemotePolicy::replacePolicy(const VersionedPolicy &change, const Author &author,
                                 Callback<VersionedPolicy> done)
{
    m_client.call("PUT", withQuery("/v1/policy", toNode(author)), toNode(change), std::move(done));
}

} // namespace headgate
