// What the sessions of one network thread share. Owned by that thread.
#pragma once

#include "core/limits/identity/token_verifier.h"
#include "core/proxy/gateway/gateway.h"
#include "core/proxy/gateway/session.h"
#include "core/proxy/gateway/upstream/token_lookup.h"
#include "core/proxy/gateway/upstream/upstream_pool.h"

#include <QTimer>

namespace headgate {

class Exchange;

class Worker {
public:
    Worker(EventLoop &loop, const GatewayConfig &config, const GatewayServices &services,
           ConnectionLimiter &connections);
    ~Worker();

    void accept(std::intptr_t descriptor, const ListenerConfig &listener);
    void setSnapshot(std::shared_ptr<const Snapshot> snapshot);
    void setTokenRules(std::shared_ptr<const TokenRules> rules) { m_verifier.setRules(std::move(rules)); }
    void drain();
    [[nodiscard]] bool isDraining() const { return m_isDraining; }
    [[nodiscard]] bool isIdle() const { return m_sessions.empty() && m_loop.closingStreams() == 0; }

    [[nodiscard]] EventLoop &loop() const { return m_loop; }
    [[nodiscard]] const Clock &clock() const { return m_services.clock; }
    [[nodiscard]] const GatewayConfig &config() const { return m_config; }
    [[nodiscard]] Store &store() const { return m_ownStore ? *m_ownStore : m_services.store; }
    [[nodiscard]] Recorder &recorder() { return m_services.recorder ? *m_services.recorder : m_idleRecorder; }
    [[nodiscard]] WorkerStats &stats() { return m_stats; }
    [[nodiscard]] const std::shared_ptr<const Snapshot> &snapshot() const { return m_snapshot; }

    /// The token; or nothing if it has to be looked up, and then it comes through `waiter`.
    [[nodiscard]] std::optional<Token> resolveToken(std::string_view text, TokenLookup::Waiter &waiter);
    /// For a waiter that was told of a fault.
    void recordLookupFault(const RequestContext &context, std::string_view fault);
    /// For an event about a client of whom only the address is known.
    [[nodiscard]] RequestContext contextAt(const IpAddress &address) const;
    /// For a connection that gave way to the memory budget.
    void recordEviction(const RequestContext &context, const WorkerStats::SentReply &sent);
    /// The pool of the upstream that serves `route`, which may be null. Null if the settings bind none.
    [[nodiscard]] UpstreamPool *poolFor(const Route *route);
    /// A name that no other connection to any node has.
    [[nodiscard]] std::string newConnectionName();
    /// The value of a Date header.
    [[nodiscard]] const std::string &httpDate(WallTime now);
    /// An empty buffer for putting bytes together. It is valid until the next call.
    [[nodiscard]] std::string &scratch();

    /// Exchanges are kept between requests with the memory that they grew, and idle connections have none.
    [[nodiscard]] TaskPtr<Exchange> takeExchange();
    void recycle(TaskPtr<Exchange> exchange);

private:
    friend class Session;

    void turnAway(StreamPtr stream, const IpAddress &client, ConnectionLimiter::Full full);
    void tellSessions();

    EventLoop &m_loop;
    const GatewayConfig &m_config;
    const GatewayServices &m_services;
    ConnectionLimiter &m_connections;
    std::unique_ptr<Store> m_ownStore;
    WorkerStats m_stats;
    Recorder m_idleRecorder;
    TokenVerifier m_verifier;
    std::optional<TokenLookup> m_lookup;
    std::shared_ptr<const Snapshot> m_snapshot;
    std::list<UpstreamPool> m_pools;
    boost::intrusive::list<Session> m_sessions;
    std::size_t m_untoldSessions = 0; ///< Of the present snapshot. They are at the front.
    QTimer m_teller;
    std::vector<TaskPtr<Exchange>> m_spareExchanges;
    std::string m_scratch;
    std::string m_date;
    std::int64_t m_dateSecond = -1;
    std::uint64_t m_nextConnection;
    bool m_isDraining = false;
};

} // namespace headgate
