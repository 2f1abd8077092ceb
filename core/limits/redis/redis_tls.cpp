#include "core/limits/redis/redis_tls.h"

#include "core/base/ip_address.h"
#include "core/base/text.h"
#include "core/proxy/net/tls_context.h"

#ifdef HEADGATE_REDIS_TLS
#include <hiredis/hiredis.h>
#include <hiredis/hiredis_ssl.h>
#include <openssl/ssl.h>
#endif

namespace headgate {

#ifdef HEADGATE_REDIS_TLS

namespace {

int noteRefusal(int isTrusted, X509_STORE_CTX *check)
{
    const auto *session =
        static_cast<SSL *>(X509_STORE_CTX_get_ex_data(check, SSL_get_ex_data_X509_STORE_CTX_idx()));
    if (isTrusted == 0)
        *static_cast<std::string *>(SSL_get_app_data(session)) = concat(
            "its certificate is refused: ", X509_verify_cert_error_string(X509_STORE_CTX_get_error(check)));
    return isTrusted;
}

} // namespace

/// hiredis's own context would not check the certificate's name.
Result<RedisTls> RedisTls::trusting(const std::string &caFile)
{
    RedisTls tls;
    tls.m_context.reset(SSL_CTX_new(TLS_client_method()), SSL_CTX_free);
    SSL_CTX *context = tls.m_context.get();
    SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER, noteRefusal);
    if (const Status trusted = trustAuthorities(*context, caFile); !trusted)
        return trusted.error();
    return tls;
}

bool RedisTls::start(redisContext &connection, const std::string &host, std::string &refusal) const
{
    SSL *session = SSL_new(m_context.get());
    SSL_set_app_data(session, &refusal);
    SSL_set1_host(session, host.c_str());
    if (!IpAddress::parse(host))
        SSL_set_tlsext_host_name(session, host.c_str());
    if (redisInitiateSSL(&connection, session) == REDIS_OK)
        return true;
    SSL_free(session);
    return false;
}

#else

Result<RedisTls> RedisTls::trusting(const std::string & /*caFile*/)
{
    return Error{"this Headgate was built with a hiredis that has no TLS. Build it with hiredis 1.0 or "
                 "later, or reach Redis through a TLS tunnel such as stunnel."};
}

bool RedisTls::start(redisContext & /*connection*/, const std::string & /*host*/,
                     std::string & /*refusal*/) const
{
    return false;
}

#endif

} // namespace headgate
