#include "core/manage/runtime/policy_keeper.h"

#include "core/base/digest.h"
#include "core/config/document/format_version.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/document/state_file.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"
#include "core/manage/runtime/change_events.h"

#include <QFile>

#include <filesystem>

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
    Author author;

    static void fields(auto &self, auto &&visit)
    {
        visit("version", self.version);
        visit("base", self.base);
        visit("policy", self.policy);
        Author::fields(self.author, visit);
    }
};

/// Whether the change was only the reload of a file, here or on another node.
bool isFromFile(const Node &change)
{
    return change["isFromFile"].boolean().value_or(false) ||
           versionOf(change["policy"]) == change["base"].text;
}

} // namespace

PolicyKeeper::PolicyKeeper(const Clock &clock, std::string changeFile, ActionKeeper &actions,
                           CounterNames &names, Monitor &monitor)
    : m_clock(clock), m_changeFile(std::move(changeFile)), m_actions(actions), m_names(names),
      m_monitor(monitor)
{
}

Status PolicyKeeper::begin(Serving &serving, const Node &policy)
{
    m_serving = &serving;
    Stores &stores = serving.stores();
    m_names.begin(stores.fleet(), stores.prefix(), stores.usesRedis(),
                  [this] { std::ignore = adoptPolicy(Node(m_running)); });
    return adoptPolicy(policy);
}

void PolicyKeeper::end()
{
    m_serving = nullptr;
    m_shared.reset();
    m_names.end();
}

std::shared_ptr<const Snapshot> PolicyKeeper::snapshotOf(PolicyFile file) const
{
    m_names.assign(file);
    return m_actions.snapshotOf(std::move(file));
}

void PolicyKeeper::poll()
{
    m_names.poll();
    if (m_shared)
        m_shared->poll();
}

Status PolicyKeeper::adoptPolicy(const Node &document)
{
    Result<PolicyFile> file = m_serving ? m_serving->readPolicy(document) : headgate::readPolicy(document);
    if (!file || !m_serving)
        return file ? Status(success) : file.error();
    // API keys may yet be issued, or come from other nodes.
    if (file->usesTokens && !file->namesTenantsByApiKeys() && m_serving->keys().isEmpty() &&
        !m_serving->settings().lookup.service)
        m_monitor.warn("the policy uses tokens, but the settings have no JWT key, so no token is valid");
    if (!m_serving->hasStateFolder()) {
        for (const Error &warning : lintUnkeptCounts(*file, m_serving->stores().usesRedis()))
            m_monitor.warn(warning.message);
    }
    for (const std::string &warning : m_names.adopt(*file))
        m_monitor.warn(warning);
    m_running = file->document;
    m_serving->nodes().self().policyVersion = versionOf(m_running);
    m_serving->setSnapshot(m_actions.adopt(*std::move(file)));
    return success;
}

Status PolicyKeeper::changePolicy(const Node &document, Origin origin, const Author &author)
{
    const std::shared_ptr<const Snapshot> before = m_serving ? m_serving->snapshot() : nullptr;
    const bool undoesLiveChange = origin == Origin::File && hasLiveChange();
    if (Status adopted = adoptPolicy(document); !adopted || !m_serving)
        return adopted;
    if (before->file().document != m_running)
        m_monitor.record(policyEvent(before->file().document, m_serving->snapshot()->file(), author));
    if (undoesLiveChange)
        keepUndone(before->file().document, "headgatectl reload --keep-policy would have left it in force.");
    if (origin == Origin::File)
        m_baseVersion = versionOf(m_running);
    m_runsOtherNodesFile = origin == Origin::OtherNodesFile;
    m_isRecordOutdated = false;
    Node change = toNode(PolicyChange{.base = m_baseVersion, .policy = m_running, .author = author});
    if (m_shared && origin != Origin::OtherNode && origin != Origin::AlreadyShared && !m_runsOtherNodesFile)
        m_shared->publish(change);
    if (m_shared)
        change.set("stamp", Node::ofText(m_shared->stamp()));
    if (m_runsOtherNodesFile)
        change.set("isFromFile", Node::ofBoolean(true));
    if (const Status saved = saveStateFile(m_changeFile, change); !saved)
        m_monitor.warn(saved.error().text() + ". The new policy holds, but will not survive a restart.");
    if (origin != Origin::Caller)
        Q_EMIT policyReplaced(m_running);
    return success;
}

/// For a policy that was applied live, and has given way to a file. False if it could not be kept.
bool PolicyKeeper::keepUndone(const Node &policy, std::string_view advice)
{
    if (policy == m_running)
        return true;
    const std::string path = std::filesystem::path(m_changeFile).replace_filename("policy-undone.json");
    const Status saved = m_changeFile.empty() ? Status(success) : saveFile(path, writeJson(policy));
    m_monitor.warn(concat("the policy file has replaced a change that was made while the gateway ran (",
                          policyEvent(policy, m_serving->snapshot()->file(), {}).cause, "). ",
                          m_changeFile.empty() ? ""
                          : saved              ? concat("The policy with that change is kept in ", path, ". ")
                                               : saved.error().text() + ". ",
                          advice));
    return static_cast<bool>(saved);
}

void PolicyKeeper::yieldToFile(const Node &stored)
{
    const Node &policy = stored["policy"];
    if (isFromFile(stored) || !keepUndone(policy, "To have it back, put it into the policy file."))
        return;
    if (policy != m_running)
        m_monitor.record(policyEvent(policy, m_serving->snapshot()->file(),
                                     {.reason = "the gateway started with another policy file"}));
    m_isRecordOutdated = true;
}

/// Otherwise a return to the earlier file would bring the change back.
void PolicyKeeper::forgetUndoneChange()
{
    if (std::exchange(m_isRecordOutdated, false))
        QFile::remove(QString::fromStdString(m_changeFile));
}

Status PolicyKeeper::followChange(const Node &document, bool isFromBefore, const std::string &source)
{
    const Status known = checkNotNewer(document);
    const Result<PolicyChange> change =
        known ? fromNode<PolicyChange>(document, UnknownFields::Ignore) : known.error();
    if (!change)
        return change.error();
    const bool isOfOtherFile = isFromBefore && change->base != m_baseVersion;
    if (isOfOtherFile && change->policy != m_running && !isFromFile(document))
        m_monitor.warn(concat("the changed policy in ", source,
                              " began from another policy file, so this gateway goes by its own file. A "
                              "reload makes that the policy of all nodes."));
    if (change->policy == m_running || isOfOtherFile)
        return checkNotNewer(change->policy);
    const Author author{change->author.actor,
                        isFromBefore ? "it was applied before the gateway started" : change->author.reason};
    Status adopted = changePolicy(change->policy,
                                  isFromFile(document) ? Origin::OtherNodesFile : Origin::OtherNode, author);
    if (adopted && isFromBefore)
        m_monitor.warn(concat("the gateway goes on with a policy that was applied while it ran, from ",
                              source, ". To go by the policy file, reload."));
    return adopted;
}

void PolicyKeeper::resumeChanges()
{
    m_runsOtherNodesFile = m_isRecordOutdated = false;
    m_baseVersion = versionOf(m_running);
    if (RedisClient *fleet = m_serving->stores().fleet()) {
        m_shared.emplace(
            *fleet, m_clock, m_serving->stores().prefix(), "policy",
            [this](const Node &change, bool isFromBefore) {
                if (const Status followed = followChange(change, isFromBefore, "Redis"); !followed)
                    m_monitor.warn("the policy in Redis was not taken: " + followed.error().message);
            });
    }
    if (const Result<Node> stored = loadStateFile(m_changeFile); !stored)
        m_monitor.warn(stored.error().text());
    else if (stored->kind != Node::Kind::Null)
        resumeStoredChange(*stored);
}

void PolicyKeeper::resumeStoredChange(const Node &stored)
{
    // It may have been made while Redis was away, and have reached no other node.
    const bool isSound = checkNotNewer(stored) && headgate::readPolicy(stored["policy"]);
    if (isSound && stored["base"].text != m_baseVersion)
        return yieldToFile(stored);
    if (m_shared && isSound)
        m_shared->resume(stored["stamp"].text, stored);
    // A sound policy may only lack an upstream, which the next start can have again.
    if (const Status followed = followChange(stored, true, m_changeFile); !followed)
        m_monitor.warn(isSound ? followed.error().in(m_changeFile).text()
                               : setAside(m_changeFile, followed.error()).text());
}

void PolicyKeeper::applyPolicy(const Node &policy, const Author &author, Done done)
{
    done(changePolicy(policy, Origin::Caller, author));
}

void PolicyKeeper::readPolicy(Callback<VersionedPolicy> done)
{
    done(m_serving ? Result<VersionedPolicy>({versionOf(m_running), m_running}) : notRunning());
}

Status PolicyKeeper::checkVersion(const VersionedPolicy &change) const
{
    if (change.version == versionOf(m_running))
        return success;
    return Error{.message = "someone else has changed the policy since it was read",
                 .field = std::string(VersionedPolicy::conflict)};
}

void PolicyKeeper::replacePolicy(const VersionedPolicy &change, const Author &author,
                                 Callback<VersionedPolicy> done)
{
    if (!m_serving)
        return done(notRunning());
    if (!m_shared)
        return replaceOwnPolicy(change, Origin::Elsewhere, author, done);
    done = answeredEvenIfDropped(std::move(done));
    m_shared->refresh([this, change, author, done](SharedDocument::Exchange /*any*/) {
        replaceSharedPolicy(change, author, done);
    });
}

/// Redis decides between nodes that replace one version. Without it, a node can only check its own.
void PolicyKeeper::replaceSharedPolicy(const VersionedPolicy &change, const Author &author,
                                       const Callback<VersionedPolicy> &done)
{
    using Exchange = SharedDocument::Exchange;
    const Status current = checkVersion(change);
    const Result<PolicyFile> file = current ? m_serving->readPolicy(change.policy) : current.error();
    if (!file)
        return done(file.error());
    const Node proposal =
        toNode(PolicyChange{.base = m_baseVersion, .policy = file->document, .author = author});
    m_shared->publishIfCurrent(proposal, [this, change, author, done](Exchange result) {
        if (result == Exchange::NotWritten)
            return replacePolicy(change, author, done);
        if (result == Exchange::Failed)
            m_monitor.warn(
                "Redis fails, so a change of the policy was checked against this node's version alone");
        replaceOwnPolicy(change, result == Exchange::Written ? Origin::AlreadyShared : Origin::Elsewhere,
                         author, done);
    });
}

void PolicyKeeper::replaceOwnPolicy(const VersionedPolicy &change, Origin origin, const Author &author,
                                    const Callback<VersionedPolicy> &done)
{
    const Status current = checkVersion(change);
    if (const Status adopted = current ? changePolicy(change.policy, origin, author) : current; !adopted)
        return done(adopted.error());
    readPolicy(done);
}

bool PolicyKeeper::hasLiveChange() const
{
    return !m_runsOtherNodesFile && versionOf(m_running) != m_baseVersion;
}

} // namespace headgate
