#include "core/runtime/settings_check.h"

#include "core/base/text.h"
#include "core/identity/client_address.h"
#include "core/identity/key_files.h"
#include "core/net/event_loop.h"
#include "core/net/platform.h"
#include "core/redis/redis_client.h"
#include "core/runtime/key_ring.h"

#include <QCoreApplication>
#include <QElapsedTimer>
#include <QNetworkProxy>
#include <QSslConfiguration>
#include <QSslSocket>
#include <QTcpServer>
#include <QTimer>

namespace headgate {
namespace {

/// Findings are for the console alone, so they are in its language.
using App = QCoreApplication;

/// Fills the sentence's placeholders with texts and whole numbers.
template <typename... Parts>
std::string say(const QString &sentence, const Parts &...parts)
{
    if constexpr (sizeof...(parts) == 0)
        return sentence.toStdString();
    else
        return sentence.arg(QString::fromStdString(concat(parts))...).toStdString();
}

/// One check under way. It owns its sockets, and ends when no answer is outstanding.
class Trial final : public QObject {
public:
    using Answer = std::function<void(bool ok, std::string detail)>;

    Trial(QObject &context, OnFindings done, CheckInputs given)
        : QObject(&context), inputs(std::move(given)), m_done(std::move(done))
    {
    }

    void report(Finding finding) { m_findings.push_back(std::move(finding)); }

    /// Keeps a finding's place in the order. Only the first answer counts.
    Answer expect(std::string subject)
    {
        report({std::move(subject)});
        ++m_outstanding;
        return [this, index = m_findings.size() - 1](bool ok, std::string detail) {
            Finding &finding = m_findings[index];
            if (!finding.detail.empty())
                return;
            finding.ok = ok;
            finding.detail = std::move(detail);
            settle();
        };
    }

    /// Once for each answer, and once when all questions are asked.
    void settle()
    {
        if (--m_outstanding > 0)
            return;
        QTimer::singleShot(0, this, [this] {
            deleteLater();
            std::exchange(m_done, {})(m_findings);
        });
    }

    [[nodiscard]] WallTime now() const { return inputs.now.value_or(systemClock().wallTime()); }

    const CheckInputs inputs;

private:
    OnFindings m_done;
    std::vector<Finding> m_findings;
    int m_outstanding = 1;
};

bool overlap(const Endpoint &a, const Endpoint &b)
{
    const auto isWildcard = [](const Endpoint &one) { return one.host == "0.0.0.0" || one.host == "::"; };
    return a.port == b.port && (a.host == b.host || isWildcard(a) || isWildcard(b));
}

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
        return finding(true, say(App::translate("Finding", "The gateway is listening on this port now.")));
    QTcpServer server;
    server.setProxy(QNetworkProxy::NoProxy);
    if (server.listen(QHostAddress(QString::fromStdString(address.host)), address.port))
        return finding(true, address.port == 0 ? say(App::translate("Finding", "A free port will be chosen."))
                                               : say(App::translate("Finding", "The port is free.")));
    switch (server.serverError()) {
    case QAbstractSocket::AddressInUseError:
        return finding(
            false, say(App::translate("Finding",
                                      "Another program is using port %1. Stop it, or choose another port."),
                       address.port));
    case QAbstractSocket::SocketAccessError:
        return finding(
            false,
            say(App::translate("Finding", "This user may not listen on port %1. Choose one above 1023."),
                address.port));
    case QAbstractSocket::SocketAddressNotAvailableError:
        return finding(false,
                       say(App::translate("Finding", "%1 is not an address of this machine."), address.host));
    default:
        return finding(false, server.errorString().toStdString() + '.');
    }
}

Finding tryCertificate(const ListenerSettings &listener, WallTime now)
{
    const Result<TlsConfiguration> tls = serverTls(listener.certificateFile, listener.keyFile);
    if (!tls)
        return {tls.error().file, false, tls.error().message};
    const QSslCertificate certificate = (*tls)->localCertificate();
    QStringList names = certificate.subjectAlternativeNames().values();
    if (names.isEmpty())
        names = certificate.subjectInfo(QSslCertificate::CommonName);
    names.sort();
    const auto finding = [&](bool ok, const QString &sentence, const QDateTime &time) {
        return Finding{
            listener.certificateFile, ok,
            sentence.arg(names.join(", "), time.toUTC().date().toString(Qt::ISODate)).toStdString()};
    };
    const QDateTime today = QDateTime::fromSecsSinceEpoch(now.time_since_epoch() / 1s);
    if (today > certificate.expiryDate())
        return finding(false, App::translate("Finding", "The certificate for %1 expired on %2."),
                       certificate.expiryDate());
    if (today < certificate.effectiveDate())
        return finding(false, App::translate("Finding", "The certificate for %1 is not valid before %2."),
                       certificate.effectiveDate());
    return finding(true,
                   App::translate("Finding", "The certificate for %1 fits its key, and is valid until %2."),
                   certificate.expiryDate());
}

void checkListeners(const Settings &settings, Trial &trial)
{
    for (auto listener = settings.listeners.begin(); listener != settings.listeners.end(); ++listener) {
        const Endpoint &address = listener->address;
        const auto clashes = [&address](const ListenerSettings &other) {
            return overlap(other.address, address);
        };
        if (address.port != 0 && std::any_of(settings.listeners.begin(), listener, clashes))
            trial.report({address.text(), false,
                          say(App::translate("Finding", "An earlier listener has this port."))});
        else
            trial.report(tryToBind(address, trial.inputs));
        if (!listener->certificateFile.empty())
            trial.report(tryCertificate(*listener, trial.now()));
    }
}

std::string causeOf(const QSslSocket &socket, const Endpoint &endpoint)
{
    switch (socket.error()) {
    case QAbstractSocket::ConnectionRefusedError:
        return say(App::translate("Finding", "Nothing is listening at %1. Is the API running?"),
                   endpoint.text());
    case QAbstractSocket::HostNotFoundError:
        return say(App::translate("Finding", "There is no host named %1."), endpoint.host);
    case QAbstractSocket::RemoteHostClosedError:
        return say(App::translate(
            "Finding",
            "It closed the connection without an answer. Check the choice of http:// or https://."));
    case QAbstractSocket::SslHandshakeFailedError:
        return socket.sslHandshakeErrors().isEmpty()
                   ? say(App::translate("Finding",
                                        "The TLS handshake failed. If it speaks plain HTTP, write http://."))
                   : say(App::translate("Finding", "Its certificate is not accepted. %1."),
                         socket.errorString().toStdString());
    default:
        return socket.errorString().toStdString() + '.';
    }
}

void askUpstream(const UpstreamSettings &upstream, Duration patience, Trial &trial)
{
    const Trial::Answer answer = trial.expect(concat(upstream.name, " (", upstream.url.text(), ')'));
    const Result<TlsConfiguration> tls = upstream.url.tls ? clientTls(upstream.caFile) : TlsConfiguration();
    if (!tls)
        return answer(false, tls.error().text());

    auto *socket = new QSslSocket(&trial);
    const Endpoint endpoint = upstream.url.endpoint;
    const std::string request = "GET " + upstream.url.basePath + '/';
    QElapsedTimer stopwatch;
    stopwatch.start();
    QObject::connect(socket, &QSslSocket::errorOccurred, &trial,
                     [=] { answer(false, causeOf(*socket, endpoint)); });
    QObject::connect(socket, &QSslSocket::readyRead, &trial, [=] {
        constexpr qint64 throughStatus = std::string_view("HTTP/1.1 200").size();
        const std::string start = socket->peek(throughStatus).toStdString();
        if (std::ssize(start) < throughStatus)
            return;
        const std::optional<std::int64_t> status = parseInteger(start.substr(throughStatus - 3));
        if (!start.starts_with("HTTP/1.") || !status)
            return answer(false,
                          say(App::translate("Finding", "Something answers there, but not in HTTP/1.")));
        answer(*status < 500,
               say(socket->isEncrypted()
                       ? App::translate("Finding",
                                        "It answered %1 with status %2 in %3 ms. Its certificate is trusted.")
                       : App::translate("Finding", "It answered %1 with status %2 in %3 ms."),
                   request, *status, stopwatch.elapsed()));
    });
    QTimer::singleShot(std::chrono::ceil<std::chrono::milliseconds>(patience), &trial, [=] {
        const bool isConnected = socket->state() == QAbstractSocket::ConnectedState;
        answer(false, say(isConnected
                              ? App::translate("Finding", "It took the connection, but gave no answer in %1.")
                              : App::translate("Finding", "It could not be reached in %1."),
                          formatDuration(patience)));
    });

    const QByteArray head = QByteArray::fromStdString(
        concat(request, " HTTP/1.1\r\nHost: ", upstream.hostHeader.value_or(upstream.url.authority()),
               "\r\nUser-Agent: Headgate\r\nConnection: close\r\n\r\n"));
    // With TLS, the socket holds this back until the certificate is accepted.
    QObject::connect(socket, &QSslSocket::connected, &trial, [=] { socket->write(head); });
    socket->setProxy(QNetworkProxy::NoProxy);
    socket->setReadBufferSize(1 << 16);
    const QString host = QString::fromStdString(endpoint.host);
    if (*tls) {
        socket->setSslConfiguration(**tls);
        socket->connectToHostEncrypted(host, endpoint.port, QString::fromStdString(upstream.serverName));
    } else {
        socket->connectToHost(host, endpoint.port);
    }
}

void checkUpstreams(const Settings &settings, Trial &trial)
{
    if (settings.lacksUpstream())
        trial.report(
            {{},
             false,
             say(App::translate("Finding", "There is no upstream. Give the URL of the API to protect."))});
    for (const UpstreamSettings &upstream : settings.upstreams) {
        const Result<Endpoint> target = Endpoint::parse(upstream.url.endpoint.text());
        const auto isTarget = [&target](const ListenerSettings &listener) {
            return target && listener.address == *target;
        };
        if (std::any_of(settings.listeners.begin(), settings.listeners.end(), isTarget))
            trial.report({upstream.name, false,
                          say(App::translate(
                              "Finding",
                              "The gateway is set to listen on this same address. Give it another port."))});
        else
            askUpstream(upstream, std::min<Duration>(5s, settings.timeouts.response), trial);
    }
}

/// Such as `3 keys: 1 ES256, 2 RS256.`
std::string tally(const std::vector<JwtKey> &keys)
{
    std::map<std::string_view, int> counts;
    for (const JwtKey &key : keys)
        ++counts[key.algorithm()];
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto &[algorithm, count] : counts)
        parts.push_back(concat(count, ' ', algorithm));
    return say(keys.size() == 1 ? App::translate("Finding", "%1 key: %2.")
                                : App::translate("Finding", "%1 keys: %2."),
               keys.size(), joined(parts, ", "));
}

void judgeToken(const TokenRules &rules, Trial &trial)
{
    std::string_view text = trimmed(trial.inputs.token);
    if (startsWithIgnoringCase(text, "Bearer "))
        text = trimmed(text.substr(text.find(' ')));
    if (text.empty())
        return;
    const Token token = verifyToken(text, rules).at(trial.now());
    trial.report({"Token", token.isValid(),
                  say(token.isValid() ? App::translate("Finding", "Accepted: %1.")
                                      : App::translate("Finding", "Refused: %1."),
                      explanationOf(token.state))});
}

void fetchKeys(const JwtSettings &jwt, TokenRules rules, Trial &trial)
{
    const QUrl url(QString::fromStdString(jwt.jwksUrl));
    const Trial::Answer answer =
        trial.expect(url.toString(QUrl::RemoveUserInfo | QUrl::RemoveQuery).toStdString());
    struct Fetch : QObject {
        using QObject::QObject;
        std::unique_ptr<KeyRing> ring;
    };
    auto *fetch = new Fetch(&trial);
    Result<std::unique_ptr<KeyRing>> ring =
        KeyRing::open({.jwksUrl = jwt.jwksUrl, .jwksCaFile = jwt.jwksCaFile}, systemClock(),
                      [fetch, answer, &trial, rules = std::move(rules)](const Status &fetched) mutable {
                          const std::vector<JwtKey> keys = fetch->ring->rules()->keys;
                          rules.keys.insert(rules.keys.end(), keys.begin(), keys.end());
                          judgeToken(rules, trial);
                          answer(static_cast<bool>(fetched), fetched ? tally(keys) : fetched.error().message);
                      });
    if (!ring)
        return answer(false, ring.error().text());
    fetch->ring = *std::move(ring);
    fetch->ring->refreshIfDue();
}

void checkJwt(const Settings &settings, Trial &trial)
{
    using Keys = Result<std::vector<JwtKey>>;
    const JwtSettings &jwt = settings.jwt;
    std::vector<std::pair<std::string, Keys>> files;
    if (!jwt.secretFile.empty()) {
        const Result<JwtKey> secret = loadSecretFile(jwt.secretFile);
        files.emplace_back(jwt.secretFile, secret ? Keys(std::vector{*secret}) : Keys(secret.error()));
    }
    for (const std::string &file : jwt.keyFiles)
        files.emplace_back(file, loadPemFile(file));
    if (!jwt.jwksFile.empty())
        files.emplace_back(jwt.jwksFile, loadJwksFile(jwt.jwksFile));

    TokenRules rules{{}, jwt.issuers, jwt.audiences, jwt.leeway};
    for (const auto &[file, keys] : files) {
        trial.report({file, static_cast<bool>(keys), keys ? tally(*keys) : keys.error().message});
        if (keys)
            rules.keys.insert(rules.keys.end(), keys->begin(), keys->end());
    }
    if (!jwt.jwksUrl.empty())
        return fetchKeys(jwt, std::move(rules), trial);
    if (files.empty())
        trial.report({{}, false, say(App::translate("Finding", "There is no key, so no token is valid."))});
    judgeToken(rules, trial);
}

void checkProxies(const Settings &settings, Trial &trial)
{
    const std::string_view written = trimmed(trial.inputs.peer);
    const std::optional<IpAddress> peer = IpAddress::parse(written);
    if (!peer)
        return trial.report(
            {std::string(written), false,
             say(App::translate("Finding",
                                "Give the IP address that the connection comes from, such as 10.0.0.5."))});
    const std::array<HeaderField, 1> headers{{{"X-Forwarded-For", trial.inputs.forwardedFor}}};
    trial.report(
        {peer->text(), true,
         say(anyCovers(settings.trustedProxies, *peer)
                 ? App::translate("Finding", "This is a trusted proxy. The request counts against %1.")
                 : App::translate("Finding",
                                  "This is not a trusted proxy, so its X-Forwarded-For is ignored. "
                                  "The request counts against %1."),
             clientAddress(*peer, headers, settings.trustedProxies).text())});
}

struct Check {
    std::string_view section;
    void (*run)(const Settings &, Trial &);
};

void checkRedis(const Settings &settings, Trial &trial)
{
    struct Attempt {
        explicit Attempt(RedisConfig chosen) : config(std::move(chosen)) {}

        RedisConfig config;
        EventLoop loop{systemClock()};
        std::list<RedisClient> clients;
    };
    const Result<RedisConfig> config = RedisConfig::from(settings.redis);
    if (!config || !config->isUsed())
        return trial.report(
            {"Redis", static_cast<bool>(config),
             config ? say(App::translate("Finding", "None is set, so counters are kept in memory."))
                    : config.error().text()});

    static const RedisClient::Script probe("return 'ran'");
    const auto attempt = std::make_shared<Attempt>(*config);
    QObject::connect(&trial, &QObject::destroyed, [attempt] {});
    for (const std::optional<RedisServer> *server : {&attempt->config.global, &attempt->config.regional}) {
        if (!*server)
            continue;
        attempt->clients.emplace_back(attempt->loop, **server)
            .run(probe, {}, "$1\r\n0\r\n", 1,
                 [answer = trial.expect((*server)->url.text())](const Result<std::string_view> &reply) {
                     answer(static_cast<bool>(reply),
                            reply ? say(App::translate("Finding", "It answers, and runs scripts."))
                                  : reply.error().message);
                 });
    }
}

constexpr std::array checks{
    Check{"listen", checkListeners},
    Check{"upstreams", checkUpstreams},
    Check{"trustedProxies", checkProxies},
    Check{"jwt", checkJwt},
    Check{"redis", checkRedis},
};

} // namespace

void checkSettings(const Node &settings, std::string_view section, QObject &context, OnFindings done,
                   CheckInputs inputs)
{
    auto *trial = new Trial(context, std::move(done), std::move(inputs));
    const auto *check = std::find_if(checks.begin(), checks.end(),
                                     [section](const Check &known) { return known.section == section; });
    if (check == checks.end())
        trial->report({std::string(section), false,
                       say(App::translate("Finding", "There is no test for this section."))});
    else if (const Result<Settings> read = readSettings(settings))
        check->run(*read, *trial);
    else
        trial->report({read.error().field, false, read.error().message});
    trial->settle();
}

SettingsChecker localSettingsChecker()
{
    SettingsChecker checker{checkSettings};
    for (const Check &check : checks)
        checker.sections.emplace_back(check.section);
    return checker;
}

} // namespace headgate
