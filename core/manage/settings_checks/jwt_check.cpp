// Reads and fetches the JWT keys, and verifies a token with them.
#include "core/limits/identity/key_files.h"
#include "core/limits/identity/key_ring/key_ring.h"
#include "core/manage/settings_checks/check.h"

#include <QUrl>

#include <map>

namespace headgate {
namespace {

/// Such as `3 keys: 1 ES256, 2 RS256.`
auto tally(const std::vector<JwtKey> &keys)
{
    std::map<std::string_view, int> counts;
    for (const JwtKey &key : keys)
        ++counts[key.algorithm()];
    std::vector<std::string> parts;
    parts.reserve(counts.size());
    for (const auto &[algorithm, count] : counts)
        parts.push_back(concat(count, ' ', algorithm));
    return say(keys.size() == 1 ? Check::tr("%1 key: %2.") : Check::tr("%1 keys: %2."), keys.size(),
               joined(parts, ", "));
}

void judgeToken(const TokenRules &rules, Check &check)
{
    std::string_view text = trimmed(check.inputs.token);
    if (startsWithIgnoringCase(text, "Bearer "))
        text = trimmed(text.substr(text.find(' ')));
    if (text.empty())
        return;
    const Token token = verifyToken(text, rules).at(check.now());
    check.report({"Token", token.isValid(),
                  say(token.isValid() ? Check::tr("Accepted: %1.") : Check::tr("Refused: %1."),
                      explanationOf(token.state))});
}

void fetchKeys(const JwtSettings &jwt, TokenRules rules, Check &check)
{
    const QUrl url(QString::fromStdString(jwt.jwksUrl));
    const Check::Report answer =
        check.expect(url.toString(QUrl::RemoveUserInfo | QUrl::RemoveQuery).toStdString());
    struct Fetch : QObject {
        using QObject::QObject;
        std::unique_ptr<KeyRing> ring;
    };
    auto *fetch = new Fetch(&check);
    Result<KeySources> sources = KeySources::from({.jwksUrl = jwt.jwksUrl, .jwksCaFile = jwt.jwksCaFile});
    if (!sources)
        return answer(false, sources.error().text());
    fetch->ring = std::make_unique<KeyRing>(
        *std::move(sources), systemClock(),
        [fetch, answer, &check, rules = std::move(rules)](const Status &fetched) mutable {
            const std::vector<JwtKey> keys = fetch->ring->rules()->keys;
            rules.keys.insert(rules.keys.end(), keys.begin(), keys.end());
            for (std::string &warning : fetch->ring->takeWarnings())
                check.report({{}, false, std::move(warning)});
            judgeToken(rules, check);
            answer(static_cast<bool>(fetched), fetched ? tally(keys) : fetched.error().message);
        });
    fetch->ring->refreshIfDue();
}

} // namespace

void checkJwt(const Settings &settings, Check &check)
{
    using Keys = Result<std::vector<JwtKey>>;
    const JwtSettings &jwt = settings.jwt;
    std::vector<std::pair<std::string, Keys>> files;
    for (const std::string &file : {jwt.secretFile, jwt.previousSecretFile}) {
        if (file.empty())
            continue;
        const Result<JwtKey> secret = loadSecretFile(file);
        files.emplace_back(file, secret ? Keys(std::vector{*secret}) : Keys(secret.error()));
    }
    for (const std::string &file : jwt.keyFiles)
        files.emplace_back(file, loadPemFile(file));
    if (!jwt.jwksFile.empty())
        files.emplace_back(jwt.jwksFile, loadJwksFile(jwt.jwksFile));

    TokenRules rules{{}, jwt.issuers, jwt.audiences, jwt.leeway};
    for (const auto &[file, keys] : files) {
        check.report({file, static_cast<bool>(keys), keys ? tally(*keys) : keys.error().message});
        if (keys)
            rules.keys.insert(rules.keys.end(), keys->begin(), keys->end());
    }
    if (!jwt.jwksUrl.empty())
        return fetchKeys(jwt, std::move(rules), check);
    if (files.empty())
        check.report({{}, false, say(Check::tr("There is no key, so no token is valid."))});
    judgeToken(rules, check);
}

} // namespace headgate
