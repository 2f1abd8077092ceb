#include "core/limits/identity/key_ring/key_ring.h"

#include "core/base/text.h"
#include "core/limits/identity/api_key_table.h"
#include "core/limits/identity/key_files.h"
#include "core/limits/identity/token_table.h"

#include <QNetworkAccessManager>
#include <QNetworkReply>
#include <QTimer>

namespace headgate {

KeyRing::KeyRing(JwtSettings settings, const Clock &clock, OnFetched onFetched)
    : m_settings(std::move(settings)), m_clock(clock), m_onFetched(std::move(onFetched))
{
}

KeyRing::~KeyRing()
{
    m_onFetched = [](const Status &) {};
}

Result<std::unique_ptr<KeyRing>> KeyRing::open(const JwtSettings &settings, const Clock &clock,
                                               OnFetched onFetched)
{
    std::unique_ptr<KeyRing> ring(new KeyRing(settings, clock, std::move(onFetched)));
    if (const Status read = ring->readFiles(); !read)
        return read.error();
    return ring;
}

Status KeyRing::readFiles()
{
    std::vector<Result<std::vector<JwtKey>>> sets;
    if (!m_settings.secretFile.empty()) {
        const Result<JwtKey> secret = loadSecretFile(m_settings.secretFile);
        if (!secret)
            return secret.error();
        m_fromFiles.push_back(*secret);
    }
    std::transform(m_settings.keyFiles.begin(), m_settings.keyFiles.end(), std::back_inserter(sets),
                   loadPemFile);
    if (!m_settings.jwksFile.empty())
        sets.push_back(loadJwksFile(m_settings.jwksFile));
    for (const Result<std::vector<JwtKey>> &keys : sets) {
        if (!keys)
            return keys.error();
        m_fromFiles.insert(m_fromFiles.end(), keys->begin(), keys->end());
    }
    if (!m_settings.tableFile.empty()) {
        auto table = loadTokenTable(m_settings.tableFile);
        if (!table)
            return table.error();
        m_table = std::make_shared<const std::map<std::string, Node>>(*std::move(table));
    }
    if (fetches()) {
        const Result<TlsConfiguration> tls = clientTls(m_settings.jwksCaFile);
        if (!tls)
            return tls.error();
        m_tls = *tls;
        m_network = std::make_unique<QNetworkAccessManager>();
    }
    return success;
}

std::shared_ptr<const TokenRules> KeyRing::rules() const
{
    TokenRules rules{m_fromFiles, m_settings.issuers, m_settings.audiences, m_settings.leeway,
                     m_table,     m_apiKeys};
    rules.keys.insert(rules.keys.end(), m_fetched.begin(), m_fetched.end());
    return std::make_shared<TokenRules>(std::move(rules));
}

bool KeyRing::isEmpty() const
{
    return m_fromFiles.empty() && !m_table && !fetches() && (!m_apiKeys || m_apiKeys->empty());
}

void KeyRing::refreshIfDue()
{
    constexpr auto timeout = 4s;
    constexpr qint64 largestSet = 1 << 20;

    const Duration interval =
        m_isWanted ? std::min(leastFetchInterval, m_settings.jwksRefresh) : m_settings.jwksRefresh;
    if (!fetches() || (m_lastFetch && m_clock.now() < *m_lastFetch + interval))
        return;
    m_lastFetch = m_clock.now();
    m_isWanted = false;

    QNetworkRequest request(QUrl(QString::fromStdString(m_settings.jwksUrl)));
    request.setSslConfiguration(*m_tls);
    QNetworkReply *reply = m_network->get(request);
    reply->setReadBufferSize(largestSet);
    QTimer::singleShot(timeout, reply, &QNetworkReply::abort);
    QObject::connect(reply, &QNetworkReply::finished, m_network.get(), [this, reply] {
        reply->deleteLater();
        const Status taken = take(*reply);
        if (!taken)
            m_isWanted = true;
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
    Result<std::vector<JwtKey>> keys = readJwks(reply.readAll().toStdString(), origin);
    if (!keys)
        return keys.error();
    m_fetched = *std::move(keys);
    return success;
}

} // namespace headgate
