#include "core/proxy/net/tls_context.h"

#include "core/base/ip_address.h"
#include "core/base/text.h"
#include "core/proxy/net/pem_file.h"

#include <QSslCertificate>
#include <QSslConfiguration>

#include <openssl/err.h>
#include <openssl/ssl.h>
#include <openssl/x509v3.h>

namespace headgate {

namespace {

/// As ALPN lists them, each after its length.
constexpr std::array<std::string_view, 2> servedProtocols{"\x08http/1.1\x08http/1.0",
                                                          "\x02h2\x08http/1.1\x08http/1.0"};
constexpr std::array<std::string_view, 2> askedProtocols{"\x08http/1.1", "\x02h2"};

const unsigned char *bytesOf(std::string_view text)
{
    return reinterpret_cast<const unsigned char *>(text.data());
}

std::shared_ptr<SSL_CTX> makeContext(const SSL_METHOD *method)
{
    std::shared_ptr<SSL_CTX> context(SSL_CTX_new(method), SSL_CTX_free);
    SSL_CTX_set_min_proto_version(context.get(), TLS1_2_VERSION);
    SSL_CTX_set_options(context.get(), SSL_OP_NO_RENEGOTIATION);
    SSL_CTX_set_mode(context.get(), SSL_MODE_RELEASE_BUFFERS | SSL_MODE_NO_AUTO_CHAIN);
    return context;
}

int chooseProtocol(SSL *connection, const unsigned char **chosen, unsigned char *size,
                   const unsigned char *offered, unsigned offeredSize, void * /*data*/)
{
    const auto &served = *static_cast<const std::string_view *>(SSL_get_app_data(connection));
    const int found = SSL_select_next_proto(const_cast<unsigned char **>(chosen), size, bytesOf(served),
                                            served.size(), offered, offeredSize);
    return found == OPENSSL_NPN_NEGOTIATED ? SSL_TLSEXT_ERR_OK : SSL_TLSEXT_ERR_ALERT_FATAL; // RFC 7301, 3.2
}

WallTime timeOf(const ASN1_TIME *time)
{
    using namespace std::chrono;
    std::tm parts{};
    ASN1_TIME_to_tm(time, &parts);
    return sys_days(year(parts.tm_year + 1900) / (parts.tm_mon + 1) / parts.tm_mday) + hours(parts.tm_hour) +
           minutes(parts.tm_min) + seconds(parts.tm_sec);
}

CertificateFacts factsOf(X509 &certificate, const std::string &file)
{
    unsigned char *der = nullptr;
    const int size = i2d_X509(&certificate, &der);
    const QSslCertificate parsed(QByteArray(reinterpret_cast<const char *>(der), size), QSsl::Der);
    OPENSSL_free(der);
    QStringList names = parsed.subjectAlternativeNames().values();
    if (names.isEmpty())
        names = parsed.subjectInfo(QSslCertificate::CommonName);
    names.sort();
    CertificateFacts facts{
        file, {}, timeOf(X509_get0_notBefore(&certificate)), timeOf(X509_get0_notAfter(&certificate))};
    for (const QString &name : names)
        facts.names.push_back(name.toLower().toStdString());
    return facts;
}

/// Qt knows where each system keeps them. The copy of OpenSSL in a bundle does not.
std::vector<std::shared_ptr<X509>> systemAuthorities()
{
    std::vector<std::shared_ptr<X509>> all;
    for (const QSslCertificate &authority : QSslConfiguration::systemCaCertificates()) {
        const QByteArray der = authority.toDer();
        const unsigned char *bytes = bytesOf(der.constData());
        if (X509 *read = d2i_X509(nullptr, &bytes, der.size()))
            all.emplace_back(read, X509_free);
    }
    return all;
}

} // namespace

Result<std::shared_ptr<const TlsServer>> TlsServer::open(std::span<const CertificateFiles> certificates)
{
    const auto server = std::make_shared<TlsServer>();
    for (const CertificateFiles &files : certificates) {
        if (const Status added = server->add(files); !added)
            return added.error();
    }
    // A connection's sessions belong to the context that it began with, whichever certificate it gets.
    SSL_CTX *first = server->m_contexts.front().get();
    SSL_CTX_set_num_tickets(first, 1);
    SSL_CTX_sess_set_cache_size(first, 20'000);
    SSL_CTX_set_tlsext_servername_callback(first, &TlsServer::chooseCertificate);
    SSL_CTX_set_tlsext_servername_arg(first, server.get());
    return std::shared_ptr<const TlsServer>(server);
}

Status TlsServer::add(const CertificateFiles &files)
{
    const auto chain = loadCertificates(files.chainFile);
    const auto key = chain ? loadPrivateKey(files.keyFile) : chain.error();
    if (!key)
        return key.error();
    X509 *leaf = chain->front().get();
    if (X509_check_private_key(leaf, key->get()) != 1) {
        ERR_clear_error();
        return Error{.message =
                         "this private key does not belong to the first certificate in " + files.chainFile,
                     .file = files.keyFile};
    }
    SSL_CTX *context = m_contexts.emplace_back(makeContext(TLS_server_method())).get();
    const auto addToChain = [context](const std::shared_ptr<X509> &each) {
        return SSL_CTX_add1_chain_cert(context, each.get()) == 1;
    };
    if (SSL_CTX_use_certificate(context, leaf) != 1 || SSL_CTX_use_PrivateKey(context, key->get()) != 1 ||
        !std::all_of(chain->begin() + 1, chain->end(), addToChain))
        return Error{.message = "this certificate cannot be served: " + takeOpenSslError(),
                     .file = files.chainFile};
    SSL_CTX_set_alpn_select_cb(context, chooseProtocol, nullptr);
    SSL_CTX_set_timeout(context, 2h / 1s);

    const std::size_t namesBefore = m_byName.size();
    for (const std::string &name : m_facts.emplace_back(factsOf(*leaf, files.chainFile)).names)
        m_byName.emplace(name, context);
    if (m_contexts.size() > 1 && m_byName.size() == namesBefore)
        return Error{
            .message =
                "no client would get this certificate: the listener's earlier ones have all of its names",
            .file = files.chainFile};
    return success;
}

int TlsServer::chooseCertificate(SSL *connection, int * /*alert*/, void *self)
{
    const auto &server = *static_cast<const TlsServer *>(self);
    const char *asked = SSL_get_servername(connection, TLSEXT_NAMETYPE_host_name);
    if (!asked || server.m_contexts.size() == 1)
        return SSL_TLSEXT_ERR_OK;
    const std::string name = lowerCased(asked);
    auto found = server.m_byName.find(name);
    if (const std::size_t dot = name.find('.'); found == server.m_byName.end() && dot != std::string::npos)
        found = server.m_byName.find('*' + name.substr(dot));
    if (found != server.m_byName.end())
        SSL_set_SSL_CTX(connection, found->second);
    return SSL_TLSEXT_ERR_OK;
}

SSL *TlsServer::newConnection(Alpn alpn) const
{
    SSL *connection = SSL_new(m_contexts.front().get());
    SSL_set_accept_state(connection);
    SSL_set_app_data(connection,
                     const_cast<std::string_view *>(&servedProtocols.at(static_cast<std::size_t>(alpn))));
    return connection;
}

Status trustAuthorities(SSL_CTX &context, const std::string &caFile)
{
    const auto authorities = caFile.empty() ? systemAuthorities() : loadCertificates(caFile);
    if (!authorities)
        return authorities.error();
    for (const std::shared_ptr<X509> &authority : *authorities)
        X509_STORE_add_cert(SSL_CTX_get_cert_store(&context), authority.get());
    // This adds what SSL_CERT_FILE and SSL_CERT_DIR name, which Qt does not read.
    if (caFile.empty())
        SSL_CTX_set_default_verify_paths(&context);
    return success;
}

Result<std::shared_ptr<const TlsClient>> TlsClient::open(const std::string &serverName,
                                                         const std::string &caFile)
{
    const auto client = std::make_shared<TlsClient>();
    client->m_serverName = serverName;
    client->m_context = makeContext(TLS_client_method());
    SSL_CTX *context = client->m_context.get();
    if (const Status trusted = trustAuthorities(*context, caFile); !trusted)
        return trusted.error();
    SSL_CTX_set_verify(context, SSL_VERIFY_PEER, nullptr);
    SSL_CTX_set_cert_verify_callback(context, &TlsClient::verify, client.get());

    SSL_CTX_set_app_data(context, client.get());
    SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_CLIENT | SSL_SESS_CACHE_NO_INTERNAL);
    SSL_CTX_sess_set_new_cb(context, &TlsClient::keepSession);
    return std::shared_ptr<const TlsClient>(client);
}

/// The common name counts too, even for an address, since many private certificates have nothing else.
int TlsClient::verify(X509_STORE_CTX *check, void *self)
{
    if (X509_verify_cert(check) != 1)
        return 0;
    const std::string &name = static_cast<const TlsClient *>(self)->m_serverName;
    X509 *leaf = X509_STORE_CTX_get0_cert(check);
    if (X509_check_ip_asc(leaf, name.c_str(), 0) == 1 ||
        X509_check_host(leaf, name.data(), name.size(), X509_CHECK_FLAG_ALWAYS_CHECK_SUBJECT, nullptr) == 1)
        return 1;
    X509_STORE_CTX_set_error(check, X509_V_ERR_HOSTNAME_MISMATCH);
    return 0;
}

/// Each connection has a copy, since OpenSSL marks the one that it has used as spent.
int TlsClient::keepSession(SSL *connection, SSL_SESSION *session)
{
    auto &client = *static_cast<TlsClient *>(SSL_CTX_get_app_data(SSL_get_SSL_CTX(connection)));
    const std::lock_guard lock(client.m_mutex);
    client.m_session.reset(SSL_SESSION_dup(session), SSL_SESSION_free);
    return 0;
}

SSL *TlsClient::newConnection(Alpn alpn) const
{
    SSL *connection = SSL_new(m_context.get());
    SSL_set_connect_state(connection);
    const std::string_view asked = askedProtocols.at(static_cast<std::size_t>(alpn));
    SSL_set_alpn_protos(connection, bytesOf(asked), asked.size());
    if (!IpAddress::parse(m_serverName)) // RFC 6066, 3
        SSL_set_tlsext_host_name(connection, m_serverName.c_str());
    const std::lock_guard lock(m_mutex);
    if (SSL_SESSION *copy = m_session ? SSL_SESSION_dup(m_session.get()) : nullptr) {
        SSL_set_session(connection, copy);
        SSL_SESSION_free(copy);
    }
    return connection;
}

} // namespace headgate
