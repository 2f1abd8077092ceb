// The part of the runtime that changes the policy, remembers the change, and shares it with other nodes.
#include "core/base/digest.h"
#include "core/config/document/format_version.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/document/state_file.h"
#include "core/config/policy/policy_reader.h"
#include "core/manage/runtime/runtime.h"
#include "core/manage/runtime/serving.h"

namespace headgate {
namespace {

std::string versionOf(const Node &policy)
{
    return toHex({sha256(writeCompactJson(policy)).data(), 8});
}

/// A policy that has taken the place of the one in a file. A gateway that starts with that same file goes on
/// with the change, and one that starts with another file has the newer word.
struct PolicyChange {
    int version = 1;
    std::string base;
    Node policy;

    static void fields(auto &self, auto &&visit)
    {
        visit("version", self.version);
        visit("base", self.base);
        visit("policy", self.policy);
    }
};

/// For how long the counters of `policy` must now be kept, if they may empty more slowly than they did.
std::optional<Duration> longerLifeOf(const Policy &policy, const Snapshot &now, const Snapshot &before)
{
    const Policy *earlier = before.policyOfSpace(now.spaceOf(policy));
    const Quota &quota = policy.quota;
    if (!earlier)
        return std::nullopt;
    if (quota.algorithm != Algorithm::TokenBucket) {
        const int windows = quota.algorithm == Algorithm::Decay ? 4 : 1;
        return quota.window > earlier->quota.window ? std::optional(windows * quota.window) : std::nullopt;
    }
    // A bucket's pace is its limit, which each tier and each key may have for itself.
    if (quota == earlier->quota && policy.overrides == earlier->overrides &&
        now.file().document["tiers"] == before.file().document["tiers"])
        return std::nullopt;
    const Count windows = quota.limit > 0 ? (quota.burst + quota.limit - 1) / quota.limit : 1;
    return quota.window * std::clamp<Count>(windows, 1, std::max<Count>(longestDuration / quota.window, 1));
}

} // namespace

Status Runtime::adoptPolicy(const Node &document)
{
    Result<PolicyFile> file = headgate::readPolicy(document);
    if (!file || !m_serving)
        return file ? Status(success) : file.error();
    if (Status bound = checkUpstreams(*file, m_serving->settings.upstreamNames()); !bound)
        return bound;
    if (file->usesTokens && m_serving->keys->isEmpty() && !m_serving->settings.lookup.service)
        warn("the policy uses tokens, but the settings have no JWT key, so no token is valid");
    m_policy = *std::move(file);
    m_actions->setPolicy(*m_policy);
    const std::shared_ptr<const Snapshot> before = std::exchange(m_serving->snapshot, m_actions->snapshot());
    const Snapshot &now = *m_serving->snapshot;
    m_serving->tap.setLivePolicy(m_serving->snapshot, m_clock.now(), m_clock.wallTime());
    m_serving->gateway->setSnapshot(m_serving->snapshot);
    m_serving->usage.setSnapshot(m_serving->snapshot);
    for (const Policy &policy : now.file().policies) {
        if (const std::optional<Duration> life = before ? longerLifeOf(policy, now, *before) : std::nullopt)
            m_serving->store.keep(now.spaceOf(policy), *life, m_clock.now());
    }
    return success;
}

std::string Runtime::changeFile() const
{
    return m_options.remembersPolicy ? fileInState("policy-change.json") : "";
}

Status Runtime::changePolicy(const Node &document, Origin origin)
{
    if (Status adopted = adoptPolicy(document); !adopted || !m_serving)
        return adopted;
    if (origin == Origin::File)
        m_serving->baseVersion = versionOf(m_policy->document);
    Node change = toNode(PolicyChange{.base = m_serving->baseVersion, .policy = m_policy->document});
    if (m_serving->sharedPolicy && origin != Origin::OtherNode && origin != Origin::AlreadyShared)
        m_serving->sharedPolicy->publish(change);
    if (m_serving->sharedPolicy)
        change.set("stamp", Node::ofText(m_serving->sharedPolicy->stamp()));
    if (const Status saved = saveStateFile(changeFile(), change); !saved)
        warn(saved.error().text() + ". The new policy holds, but will not survive a restart.");
    if (origin != Origin::Caller)
        Q_EMIT policyReplaced(m_policy->document);
    return success;
}

Status Runtime::followChange(const Node &document, bool isFromBefore, const std::string &source)
{
    const Status known = checkNotNewer(document);
    const Result<PolicyChange> change =
        known ? fromNode<PolicyChange>(document, UnknownFields::Ignore) : known.error();
    if (!change)
        return change.error();
    if (change->policy == m_policy->document || (isFromBefore && change->base != m_serving->baseVersion))
        return checkNotNewer(change->policy);
    Status adopted = changePolicy(change->policy, Origin::OtherNode);
    if (adopted && isFromBefore)
        warn(concat("the policy was changed after it was loaded, and the gateway goes on with the one in ",
                    source));
    return adopted;
}

void Runtime::resumeChanges()
{
    m_serving->baseVersion = versionOf(m_policy->document);
    if (RedisClient *client = m_serving->redis ? m_serving->redis->globalClient() : nullptr) {
        const std::string &prefix = m_serving->redisConfig.prefix;
        m_serving->sharedPolicy.emplace(
            *client, m_clock, prefix, "policy", [this](const Node &change, bool isFromBefore) {
                if (const Status followed = followChange(change, isFromBefore, "Redis"); !followed)
                    warn("the policy in Redis was not taken: " + followed.error().message);
            });
        m_serving->sharedActions.emplace(*client, prefix, *m_actions,
                                         [this](const std::string &text) { warn(text); });
    }
    if (const Result<Node> stored = loadStateFile(changeFile()); !stored)
        warn(stored.error().text());
    else if (stored->kind != Node::Kind::Null)
        resumeStoredChange(*stored);
    m_serving->pollShared();
}

void Runtime::resumeStoredChange(const Node &stored)
{
    // It may have been made while Redis was away, and have reached no other node.
    const bool isSound = checkNotNewer(stored) && headgate::readPolicy(stored["policy"]);
    if (m_serving->sharedPolicy && isSound && stored["base"].text == m_serving->baseVersion)
        m_serving->sharedPolicy->resume(stored["stamp"].text, stored);
    // A sound policy may only lack an upstream, which the next start can have again.
    if (const Status followed = followChange(stored, true, changeFile()); !followed)
        warn(isSound ? followed.error().in(changeFile()).text()
                     : setAside(changeFile(), followed.error()).text());
}

void Runtime::applyPolicy(const Node &policy, Done done)
{
    done(changePolicy(policy, Origin::Caller));
}

Status Runtime::reloadPolicy(const Node &policy)
{
    return changePolicy(policy, Origin::File);
}

void Runtime::readPolicy(Callback<VersionedPolicy> done)
{
    done(m_serving ? Result<VersionedPolicy>({versionOf(m_policy->document), m_policy->document})
                   : notRunning());
}

Status Runtime::checkVersion(const VersionedPolicy &change) const
{
    if (change.version == versionOf(m_policy->document))
        return success;
    return Error{.message = "someone else has changed the policy since it was read",
                 .field = std::string(VersionedPolicy::conflict)};
}

void Runtime::replacePolicy(const VersionedPolicy &change, Callback<VersionedPolicy> done)
{
    if (!m_serving)
        return done(notRunning());
    if (!m_serving->sharedPolicy)
        return replaceOwnPolicy(change, Origin::Elsewhere, done);
    m_serving->sharedPolicy->refresh(
        [this, change, done](SharedDocument::Exchange /*any*/) { replaceSharedPolicy(change, done); });
}

/// Redis decides between nodes that replace one version. Without it, a node can only check its own.
void Runtime::replaceSharedPolicy(const VersionedPolicy &change, const Callback<VersionedPolicy> &done)
{
    using Exchange = SharedDocument::Exchange;
    const Status current = checkVersion(change);
    const Result<PolicyFile> file = current ? headgate::readPolicy(change.policy) : current.error();
    if (const Status valid = file ? checkUpstreams(*file, m_serving->settings.upstreamNames()) : file.error();
        !valid)
        return done(valid.error());
    const Node proposal = toNode(PolicyChange{.base = m_serving->baseVersion, .policy = file->document});
    m_serving->sharedPolicy->publishIfCurrent(proposal, [this, change, done](Exchange result) {
        if (result == Exchange::NotWritten)
            return replacePolicy(change, done);
        if (result == Exchange::Failed)
            warn("Redis fails, so a change of the policy was checked against this node's version alone");
        replaceOwnPolicy(change, result == Exchange::Written ? Origin::AlreadyShared : Origin::Elsewhere,
                         done);
    });
}

void Runtime::replaceOwnPolicy(const VersionedPolicy &change, Origin origin,
                               const Callback<VersionedPolicy> &done)
{
    const Status current = checkVersion(change);
    if (const Status adopted = current ? changePolicy(change.policy, origin) : current; !adopted)
        return done(adopted.error());
    readPolicy(done);
}

} // namespace headgate
