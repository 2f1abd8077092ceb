#include "core/proxy/net/tls.h"

#include "core/proxy/net/pem_file.h"

#include <QSslCertificate>
#include <QSslConfiguration>

#include <openssl/crypto.h>

namespace headgate {

Result<TlsConfiguration> clientTls(const std::string &caFile)
{
    QSslConfiguration tls = QSslConfiguration::defaultConfiguration();
    tls.setProtocol(QSsl::TlsV1_2OrLater);
    tls.setPeerVerifyMode(QSslSocket::VerifyPeer);
    if (!caFile.empty()) {
        const Result<std::string> pem = readPem(caFile);
        if (!pem)
            return pem.error();
        tls.setCaCertificates(QSslCertificate::fromData(QByteArray::fromStdString(*pem)));
        if (tls.caCertificates().isEmpty())
            return Error{.message = "there is no PEM certificate in this file", .file = caFile};
    }
    return TlsConfiguration(std::make_shared<QSslConfiguration>(tls));
}

void releaseOpenSslOfThread()
{
    OPENSSL_thread_stop();
}

} // namespace headgate
