// What the TLS connections of one listener, or to one upstream, share. Safe on any thread.
#pragma once

#include "core/base/certificate.h"
#include "core/base/result.h"

#include <map>
#include <memory>
#include <mutex>
#include <span>

struct ssl_ctx_st;
struct ssl_session_st;
struct ssl_st;
struct x509_store_ctx_st;

namespace headgate {

/// What a handshake may agree on by ALPN. With `Http2`, a server takes either, and a client nothing else.
enum class Alpn { Http1, Http2 };

/// TLS 1.2 or later. All threads use one context, so a session that one of them began resumes on any.
class TlsContext {
public:
    virtual ~TlsContext() = default;

    /// Ready for its handshake. The caller frees it, and keeps this context until then.
    [[nodiscard]] virtual ssl_st *newConnection(Alpn alpn) const = 0;
};

class TlsServer final : public TlsContext {
public:
    /// The first is for clients that name no server, or one that no certificate has.
    static Result<std::shared_ptr<const TlsServer>> open(std::span<const CertificateFiles> certificates);

    [[nodiscard]] ssl_st *newConnection(Alpn alpn) const override;
    [[nodiscard]] const std::vector<CertificateFacts> &certificates() const { return m_facts; }

private:
    Status add(const CertificateFiles &files);
    static int chooseCertificate(ssl_st *connection, int *alert, void *self);

    std::vector<std::shared_ptr<ssl_ctx_st>> m_contexts;
    std::vector<CertificateFacts> m_facts;
    std::map<std::string, ssl_ctx_st *> m_byName;
};

/// Those in `caFile`, or the system's if that is empty.
Status trustAuthorities(ssl_ctx_st &context, const std::string &caFile);

class TlsClient final : public TlsContext {
public:
    /// Verifies `serverName` against the authorities in `caFile`, or the system's if that is empty.
    static Result<std::shared_ptr<const TlsClient>> open(const std::string &serverName,
                                                         const std::string &caFile);

    /// It offers the last session that the server gave.
    [[nodiscard]] ssl_st *newConnection(Alpn alpn) const override;

private:
    static int verify(x509_store_ctx_st *check, void *self);
    static int keepSession(ssl_st *connection, ssl_session_st *session);

    std::string m_serverName;
    std::shared_ptr<ssl_ctx_st> m_context;
    mutable std::mutex m_mutex;
    std::shared_ptr<ssl_session_st> m_session;
};

} // namespace headgate
