// What the sessions of one network thread share. Owned by that thread.
#pragma once

#include "core/proxy/gateway/gateway.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/gateway/request_ids.h"
#include "core/proxy/gateway/request_reporter.h"
#include "core/proxy/gateway/scratch.h"
#include "core/proxy/gateway/session.h"
#include "core/proxy/gateway/spare_streams.h"
#include "core/proxy/gateway/token_resolver.h"
#include "core/proxy/gateway/upstream/held_call.h"

#include <QTimer>

namespace headgate {

class Http1Stream;
class Http2Stream;
class PollingSessions;
class RequestAdmission;

class Worker final : public AdmissionHost {
public:
    Worker(EventLoop &loop, const GatewayConfig &config, const GatewayServices &services,
           ConnectionLimiter &connections, PollingSessions &pollingSessions);
    ~Worker();

    void accept(std::intptr_t descriptor, const ListenerConfig &listener);
    /// For a connection whose client is known, and whose TLS has not begun.
    void serve(StreamPtr stream, const IpAddress &client, const ListenerConfig &listener);
    void setConfig(const GatewayConfig &config);
    void setSnapshot(std::shared_ptr<const Snapshot> snapshot);
    void setTokenRules(std::shared_ptr<const TokenRules> rules) { m_tokens.setRules(std::move(rules)); }
    void add(Session &session);
    void remove(Session &session);
    void drain();
    /// On all workers before any is destroyed, since a session may hold slots of another one's store.
    void dropSessions();
    void reportSockets(const ClientId &client, ClientReport &report) const;
    [[nodiscard]] bool isDraining() const { return m_isDraining; }
    [[nodiscard]] bool isIdle() const { return m_sessions.empty() && m_loop.closingStreams() == 0; }

    [[nodiscard]] EventLoop &loop() const { return m_loop; }
    [[nodiscard]] const Clock &clock() const override { return m_services.clock; }
    [[nodiscard]] const GatewayConfig &config() const { return m_config; }
    /// A reload may have changed whom the gateway trusts.
    void updateTrust(Peer &peer) const;
    [[nodiscard]] WorkerStats &stats() { return m_stats; }
    [[nodiscard]] PollingSessions &pollingSessions() const { return m_pollingSessions; }
    [[nodiscard]] RequestReporter &reporter() { return *m_reporter; }
    [[nodiscard]] RequestIds &requestIds() { return m_requestIds; }
    [[nodiscard]] const std::shared_ptr<const Snapshot> &snapshot() const { return m_snapshot; }

    std::optional<Token> resolveToken(std::string_view text, TokenWaiter &waiter) override
    {
        return m_tokens.resolve(text, waiter);
    }
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const Store::OnLateOutcome &late) override
    {
        return (m_ownStore ? *m_ownStore : m_services.store).apply(charges, now, late);
    }
    void onDecision(const Decision &decision, const SentReply &sent, Instant now, WallTime wallTime) override
    {
        m_stats.recordDecision(decision, sent, now, wallTime);
    }
    void onSettled(const RequestContext &context, const Quote &quote, const SettledCost &cost,
                   int status) override
    {
        m_stats.recordSettlement(context, quote, cost, status, clock().wallTime());
    }
    [[nodiscard]] WaitingRoom *waitingRoom() override { return m_services.waitingRoom; }
    void post(std::function<void()> &&action) override { m_loop.post(std::move(action)); }
    void onWaitBegun(const Policy &policy) override { m_stats.recordWaitBegun(policy.name); }
    void onWaitEnded(const Policy &policy, WaitEnding ending, Duration time) override
    {
        m_stats.recordWaitEnded(policy.name, ending, time);
    }
    void onLookupFault(const RequestContext &context, std::string_view fault) override;

    /// For an event about a client of whom only the address is known.
    [[nodiscard]] RequestContext contextAt(const IpAddress &address) const;
    void recordFault(Event::Kind kind, const RequestContext &context, const SentReply &sent,
                     std::string_view cause)
    {
        m_stats.recordFault(kind, context, sent, cause, clock().wallTime());
    }
    /// For a connection that gave way to the memory budget.
    void recordEviction(const RequestContext &context, const SentReply &sent);
    /// The pool of the upstream that serves `route`, which may be null. Null if the settings bind none.
    [[nodiscard]] std::shared_ptr<UpstreamPool> poolFor(const Route *route) const;
    /// Takes over a call whose client has left, with the grant of `admission`, unless it has too many.
    void hold(std::unique_ptr<UpstreamCall> call, std::shared_ptr<UpstreamPool> pool,
              RequestAdmission &admission);
    /// A name that no other connection to any node has.
    [[nodiscard]] std::string newConnectionName();
    /// The value of a Date header.
    [[nodiscard]] const std::string &httpDate(WallTime now);
    [[nodiscard]] Scratch &scratch() { return m_scratch; }

    [[nodiscard]] SpareStreams<Http1Stream> &http1Streams() { return m_http1Streams; }
    [[nodiscard]] SpareStreams<Http2Stream> &http2Streams() { return m_http2Streams; }

private:
    /// Counts the connection against the caps. It returns the one that is full, if any.
    [[nodiscard]] std::optional<ConnectionLimiter::Full> enter(Stream &stream, const IpAddress &client);
    /// With no `stream`, the client is not told.
    void turnAway(StreamPtr stream, const IpAddress &client, ConnectionLimiter::Full full);
    void tellSessions();
    void sweep();

    EventLoop &m_loop;
    GatewayConfig m_config;
    unsigned m_configVersion = 0;
    const GatewayServices &m_services;
    ConnectionLimiter &m_connections;
    PollingSessions &m_pollingSessions;
    Deadline m_sweeper;
    std::unique_ptr<Store> m_ownStore;
    WorkerStats m_stats;
    TaskPtr<RequestReporter> m_reporter;
    RequestIds m_requestIds;
    TokenResolver m_tokens;
    std::shared_ptr<const Snapshot> m_snapshot;
    std::vector<std::shared_ptr<UpstreamPool>> m_pools;
    /// Those whose names the last change has dropped, for requests that came under the policy from before it.
    std::vector<std::shared_ptr<UpstreamPool>> m_droppedPools;
    boost::intrusive::list<Session> m_sessions;
    std::size_t m_untoldSessions = 0; ///< Of the present snapshot. They are at the front.
    QTimer m_teller;
    HeldCall::List m_heldCalls;
    SpareStreams<Http1Stream> m_http1Streams;
    SpareStreams<Http2Stream> m_http2Streams;
    Scratch m_scratch;
    std::string m_date;
    std::int64_t m_dateSecond = -1;
    std::uint64_t m_nextConnection;
    bool m_isDraining = false;
};

} // namespace headgate
