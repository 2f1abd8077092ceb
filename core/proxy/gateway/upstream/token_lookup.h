// Asks an HTTP service what opaque tokens stand for, and remembers it. Each network thread has its own.
#pragma once

#include "core/limits/admission/admission_host.h"
#include "core/limits/identity/jwt.h"
#include "core/limits/identity/token_memory.h"
#include "core/proxy/gateway/gateway_config.h"
#include "core/proxy/gateway/upstream/upstream_pool.h"
#include "core/proxy/net/task.h"

#include <boost/intrusive/list.hpp>

#include <unordered_map>

namespace headgate {

using TokenWaiters = boost::intrusive::list<TokenWaiter, boost::intrusive::constant_time_size<false>>;

class TokenLookup {
public:
    TokenLookup(EventLoop &loop, const GatewayConfig &config);
    ~TokenLookup();

    /// After `config` has changed. What another service has said is forgotten.
    void followConfig();
    [[nodiscard]] bool isOn() const { return m_pool != nullptr; }

    /// The token; or nothing, and then it comes through `waiter`. Those who ask at once share one call.
    [[nodiscard]] std::optional<Token> ask(std::string_view text, TokenWaiter &waiter);

private:
    class Call;
    struct Entry {
        SignedToken answer;
        Instant askAgainAt;
        Instant usableUntil; ///< While the service fails.
    };

    Token remember(const std::string &digest, const SignedToken &answer, std::size_t bytes);
    Token withoutAnswer(const std::string &digest);
    /// Whether `pool` leads to the present service.
    [[nodiscard]] bool isAsking(const UpstreamPool *pool) const;

    EventLoop &m_loop;
    const GatewayConfig &m_config;
    const Clock &m_clock;
    std::shared_ptr<UpstreamPool> m_pool;
    // By digest, and apart, so that made-up tokens cannot push out real ones.
    TokenMemory<Entry> m_known;
    TokenMemory<Entry> m_unknown;
    std::unordered_map<std::string, TaskPtr<Call>> m_calls;
};

} // namespace headgate
