// TLS to Redis, where hiredis has it. Safe on any thread.
#pragma once

#include "core/base/result.h"

#include <memory>

struct redisContext;
struct ssl_ctx_st;

namespace headgate {

class RedisTls {
public:
    /// Trusts the authorities in `caFile`, or the system's if that is empty.
    static Result<RedisTls> trusting(const std::string &caFile);

    /// Begins the handshake, or returns false. If the certificate is refused, then or later, `refusal` gets
    /// the reason, so it must outlive `connection`.
    [[nodiscard]] bool start(redisContext &connection, const std::string &host, std::string &refusal) const;

private:
    std::shared_ptr<ssl_ctx_st> m_context;
};

} // namespace headgate
