#include "core/limits/identity/key_ring/key_ring.h"

#include "core/base/text.h"
#include "core/limits/identity/api_key_table.h"
#include "core/limits/identity/key_files.h"
#include "core/limits/identity/token_table.h"

#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QTimer>

namespace headgate {

Result<KeySources> KeySources::from(const JwtSettings &settings)
{
    KeySources sources{settings};
    for (const std::string &file : {settings.secretFile, settings.previousSecretFile}) {
        if (file.empty())
            continue;
        const Result<JwtKey> secret = loadSecretFile(file);
        if (!secret)
            return secret.error();
        sources.keys.push_back(*secret);
    }
    std::vector<Result<std::vector<JwtKey>>> sets;
    std::ranges::transform(settings.keyFiles, std::back_inserter(sets), loadPemFile);
    if (!settings.jwksFile.empty())
        sets.push_back(loadJwksFile(settings.jwksFile));
    for (const Result<std::vector<JwtKey>> &keys : sets) {
        if (!keys)
            return keys.error();
        sources.keys.insert(sources.keys.end(), keys->begin(), keys->end());
    }
    if (!settings.tableFile.empty()) {
        auto table = loadTokenTable(settings.tableFile);
        if (!table)
            return table.error();
        sources.table = std::make_shared<const std::map<std::string, Node>>(*std::move(table));
    }
    const Result<TlsConfiguration> tls =
        settings.jwksUrl.empty() ? TlsConfiguration() : clientTls(settings.jwksCaFile);
    if (!tls)
        return tls.error();
    sources.tls = *tls;
    return sources;
}

KeyRing::KeyRing(KeySources sources, const Clock &clock, OnFetched onFetched)
    : m_sources(std::move(sources)), m_clock(clock), m_onFetched(std::move(onFetched)),
      m_network(std::make_unique<QNetworkAccessManager>())
{
}

KeyRing::~KeyRing()
{
    dropFetch();
}

void KeyRing::dropFetch()
{
    if (QNetworkReply *reply = std::exchange(m_reply, nullptr)) {
        reply->disconnect(m_network.get());
        reply->abort();
        reply->deleteLater();
    }
}

void KeyRing::setSources(KeySources sources)
{
    if (sources.settings.jwksUrl.empty()) {
        m_fetched.clear();
        m_lastFetchFailed = false;
    }
    dropFetch();
    m_sources = std::move(sources);
    m_lastFetch.reset();
}

std::shared_ptr<const TokenRules> KeyRing::rules() const
{
    const JwtSettings &settings = m_sources.settings;
    TokenRules rules{m_sources.keys, settings.issuers, settings.audiences, settings.leeway,  m_sources.table,
                     m_apiKeys,      fetches(),        m_fetches,          m_lastFetchFailed};
    rules.keys.insert(rules.keys.end(), m_fetched.begin(), m_fetched.end());
    return std::make_shared<TokenRules>(std::move(rules));
}

bool KeyRing::isEmpty() const
{
    return m_sources.keys.empty() && !m_sources.table && !fetches() && (!m_apiKeys || m_apiKeys->empty());
}

bool KeyRing::askForFetch()
{
    const std::lock_guard lock(m_mutex);
    if (m_isFetching)
        return true;
    const Instant now = m_clock.now();
    if (m_burstIsWholeAt > now + (fetchBurst - 1) * leastFetchInterval)
        return false;
    m_burstIsWholeAt = std::max(m_burstIsWholeAt, now) + leastFetchInterval;
    m_isFetching = true;
    QMetaObject::invokeMethod(
        m_network.get(), [this] { fetch(); }, Qt::QueuedConnection);
    return true;
}

void KeyRing::refreshIfDue()
{
    const Duration usual = m_sources.settings.jwksRefresh;
    if (!m_lastFetch ||
        m_clock.now() >= *m_lastFetch + (m_lastFetchFailed ? std::min(leastFetchInterval, usual) : usual))
        fetch();
}

void KeyRing::fetch()
{
    constexpr auto timeout = 4s;
    constexpr qint64 largestSet = 1 << 20;
    const auto setFetching = [this](bool isFetching) {
        const std::lock_guard lock(m_mutex);
        m_isFetching = isFetching;
    };
    setFetching(fetches());
    if (!fetches() || m_reply)
        return;
    m_lastFetch = m_clock.now();
    QNetworkRequest request(QUrl(QString::fromStdString(m_sources.settings.jwksUrl)));
    request.setSslConfiguration(*m_sources.tls);
    m_reply = m_network->get(request);
    m_reply->setReadBufferSize(largestSet);
    QTimer::singleShot(timeout, m_reply, &QNetworkReply::abort);
    QObject::connect(m_reply, &QNetworkReply::finished, m_network.get(), [this, setFetching] {
        m_reply->deleteLater();
        const Status taken = take(*std::exchange(m_reply, nullptr));
        m_lastFetchFailed = !taken;
        ++m_fetches;
        setFetching(false);
        m_onFetched(taken);
    });
}

Status KeyRing::take(QNetworkReply &reply)
{
    // The URL may hold a password or a token, and Qt's message for an HTTP error repeats it.
    const std::string origin =
        reply.request().url().toString(QUrl::RemoveUserInfo | QUrl::RemoveQuery).toStdString();
    if (reply.error() != QNetworkReply::NoError) {
        const int status = reply.attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
        const std::string cause = reply.error() == QNetworkReply::OperationCanceledError
                                      ? "it took too long, or is too large"
                                  : status != 0 ? concat("the answer has status ", status)
                                                : reply.errorString().toStdString();
        return Error{.message = "cannot fetch the key set: " + cause, .file = origin};
    }
    std::vector<std::string> skipped;
    Result<std::vector<JwtKey>> keys = readJwks(reply.readAll().toStdString(), origin, &skipped);
    constexpr std::size_t maxWarnings = 20;
    skipped.resize(std::min(skipped.size(), maxWarnings));
    for (const std::string &reason : skipped) {
        if (!contains(m_skipped, reason))
            m_warnings.push_back(concat(origin, ": ", reason));
    }
    m_skipped = std::move(skipped);
    if (!keys)
        return keys.error();
    m_fetched = *std::move(keys);
    return success;
}

} // namespace headgate
