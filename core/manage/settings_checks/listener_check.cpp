// Binds each address to listen on, and reads its certificate.
#include "core/manage/settings_checks/check.h"
#include "core/proxy/net/acceptor.h"
#include "core/proxy/net/tls_context.h"

namespace headgate {
namespace {

bool isOwn(const Endpoint &address, const std::vector<std::string> &ownUrls)
{
    return std::any_of(ownUrls.begin(), ownUrls.end(), [&address](const std::string &text) {
        const Result<UpstreamUrl> url = UpstreamUrl::parse(text);
        return url && overlap(url->endpoint, address);
    });
}

Finding tryToBind(const Endpoint &address, const CheckInputs &inputs)
{
    const auto finding = [&address](bool ok, std::string detail) {
        return Finding{address.text(), ok, std::move(detail)};
    };
    if (isOwn(address, inputs.ownUrls))
        return finding(true, say(Check::tr("The gateway is listening on this port now.")));
    Acceptor server([](qintptr /*descriptor*/) {});
    if (server.open(address))
        return finding(true, address.port == 0 ? say(Check::tr("A free port will be chosen."))
                                               : say(Check::tr("The port is free.")));
    switch (server.serverError()) {
    case QAbstractSocket::AddressInUseError:
        return finding(false,
                       say(Check::tr("Another program is using port %1. Stop it, or choose another port."),
                           address.port));
    case QAbstractSocket::SocketAccessError:
        return finding(false, say(Check::tr("This user may not listen on port %1. Choose one above 1023."),
                                  address.port));
    case QAbstractSocket::SocketAddressNotAvailableError:
        return finding(false, say(Check::tr("%1 is not an address of this machine."), address.host));
    default:
        return finding(false, server.errorString().toStdString() + '.');
    }
}

Finding judge(const CertificateFacts &certificate, WallTime now)
{
    const auto finding = [&](bool ok, const QString &sentence, WallTime time) {
        return Finding{certificate.file, ok,
                       say(sentence, joined(certificate.names, ", "), formatIsoTime(time).substr(0, 10))};
    };
    if (now > certificate.validUntil)
        return finding(false, Check::tr("The certificate for %1 expired on %2."), certificate.validUntil);
    if (now < certificate.validFrom)
        return finding(false, Check::tr("The certificate for %1 is not valid before %2."),
                       certificate.validFrom);
    return finding(true, Check::tr("The certificate for %1 fits its key, and is valid until %2."),
                   certificate.validUntil);
}

void tryCertificates(const ListenerSettings &listener, Check &check)
{
    const auto tls = TlsServer::open(listener.certificates);
    if (!tls)
        return check.report({tls.error().file, false, tls.error().message});
    for (const CertificateFacts &certificate : (*tls)->certificates())
        check.report(judge(certificate, check.now()));
}

} // namespace

void checkListeners(const Settings &settings, Check &check)
{
    for (auto listener = settings.listeners.begin(); listener != settings.listeners.end(); ++listener) {
        const Endpoint &address = listener->address;
        const auto clashes = [&address](const ListenerSettings &other) {
            return overlap(other.address, address);
        };
        if (address.port != 0 && std::any_of(settings.listeners.begin(), listener, clashes))
            check.report({address.text(), false, say(Check::tr("An earlier listener has this port."))});
        else
            check.report(tryToBind(address, check.inputs));
        if (listener->usesTls())
            tryCertificates(*listener, check);
    }
}

} // namespace headgate
