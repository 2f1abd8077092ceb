#include "core/proxy/net/tls.h"

#include "core/base/encoding.h"
#include "core/config/storage/files.h"

#include <QSslCertificate>
#include <QSslConfiguration>
#include <QSslKey>

#include <openssl/crypto.h>
#include <openssl/err.h>
#include <openssl/pem.h>

namespace headgate {
namespace {

Result<QByteArray> readPem(const std::string &path)
{
    const Result<std::string> bytes = readFile(path);
    if (!bytes)
        return bytes.error();
    const Result<std::string> text = decodeText(*bytes);
    if (!text)
        return Error{.message = "this is not a PEM file: it is not text", .file = path};
    return QByteArray::fromStdString(*text);
}

Result<QList<QSslCertificate>> loadCertificates(const std::string &path)
{
    const Result<QByteArray> pem = readPem(path);
    if (!pem)
        return pem.error();
    QList<QSslCertificate> certificates = QSslCertificate::fromData(*pem);
    if (certificates.isEmpty())
        return Error{.message = "there is no PEM certificate in this file", .file = path};
    return certificates;
}

/// Qt finds a mismatch only in each client's handshake, so OpenSSL is asked beforehand.
bool belongTogether(const QSslCertificate &certificate, const QSslKey &key)
{
    const QByteArray der = certificate.toDer();
    const QByteArray pem = key.toPem();
    const auto *bytes = reinterpret_cast<const unsigned char *>(der.constData());
    const std::unique_ptr<X509, void (*)(X509 *)> x509(d2i_X509(nullptr, &bytes, der.size()), X509_free);
    const std::unique_ptr<BIO, int (*)(BIO *)> input(
        BIO_new_mem_buf(pem.constData(), static_cast<int>(pem.size())), BIO_free);
    const std::unique_ptr<EVP_PKEY, void (*)(EVP_PKEY *)> pair(
        PEM_read_bio_PrivateKey(input.get(), nullptr, nullptr, nullptr), EVP_PKEY_free);
    const bool match = x509 && pair && X509_check_private_key(x509.get(), pair.get()) == 1;
    ERR_clear_error();
    return match;
}

QSslConfiguration commonConfiguration()
{
    QSslConfiguration tls = QSslConfiguration::defaultConfiguration();
    tls.setProtocol(QSsl::TlsV1_2OrLater);
    return tls;
}

} // namespace

Result<TlsConfiguration> serverTls(const std::string &certificateFile, const std::string &keyFile)
{
    const Result<QList<QSslCertificate>> chain = loadCertificates(certificateFile);
    const Result<QByteArray> pem = chain ? readPem(keyFile) : chain.error();
    if (!pem)
        return pem.error();
    const QSslKey key(*pem, chain->first().publicKey().algorithm());
    if (key.isNull() || !belongTogether(chain->first(), key))
        return Error{.message =
                         "this file has no unencrypted PEM private key that belongs to " + certificateFile,
                     .file = keyFile};

    QSslConfiguration tls = commonConfiguration();
    tls.setLocalCertificateChain(*chain);
    tls.setPrivateKey(key);
    tls.setPeerVerifyMode(QSslSocket::VerifyNone);
    tls.setCaCertificates({});
    return TlsConfiguration(std::make_shared<QSslConfiguration>(tls));
}

Result<TlsConfiguration> clientTls(const std::string &caFile)
{
    QSslConfiguration tls = commonConfiguration();
    tls.setPeerVerifyMode(QSslSocket::VerifyPeer);
    if (!caFile.empty()) {
        const Result<QList<QSslCertificate>> authorities = loadCertificates(caFile);
        if (!authorities)
            return authorities.error();
        tls.setCaCertificates(*authorities);
    }
    return TlsConfiguration(std::make_shared<QSslConfiguration>(tls));
}

void releaseOpenSslOfThread()
{
    OPENSSL_thread_stop();
}

} // namespace headgate
