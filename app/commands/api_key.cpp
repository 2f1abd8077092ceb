#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/remote.h"
#include "core/config/storage/files.h"
#include "core/limits/identity/api_keys/api_key_csv.h"
#include "core/manage/control/api_key_control.h"

namespace headgate {
namespace {

std::string keyTableOf(const std::vector<ApiKey> &keys)
{
    std::vector<std::vector<std::string>> rows{
        {"Id", "Tenant", "Name", "Claims", "State", "Created", "Expires"}};
    for (const ApiKey &key : keys) {
        std::string claims;
        for (const auto &[name, value] : key.claims)
            append(claims, claims.empty() ? "" : " ", name, '=', value);
        rows.push_back({key.id, key.tenant, key.name, claims, std::string(nameOfValue(key.state)),
                        formatIsoTime(key.createdAt),
                        key.expiresAt ? formatIsoTime(*key.expiresAt) : "never"});
    }
    return tableOf(rows);
}

ExitCode print(const CommandLine &line, const Result<ApiKey> &key)
{
    return key ? printAs(line, toNode(*key), keyTableOf({*key})) : failWith(key.error());
}

Author authorOf(const CommandLine &line)
{
    return Author::ofThisUser(line.value("reason"));
}

ExitCode misuseOfExpiry(const CommandLine &line)
{
    return line.misuse("--expires takes 90d, 2027-01-31, 2027-01-31T12:00:00Z, now or never");
}

ExitCode issue(RemoteControl &gateway, const CommandLine &line)
{
    const std::optional<ApiKeyExpiry> expiry =
        ApiKeyExpiry::parse(line.has("expires") ? line.value("expires") : "never");
    if (!expiry)
        return misuseOfExpiry(line);
    NewApiKey key{.tenant = line.argument(1), .name = line.value("name"), .expiry = *expiry};
    for (std::string_view claim : line.values("claim")) {
        if (!contains(claim, '='))
            return line.misuse("--claim takes NAME=VALUE");
        const std::string name(takeUntil(claim, '='));
        key.claims[name] = claim;
    }
    const auto issued =
        ask<IssuedApiKey>(gateway.apiKeys(), &ApiKeyControl::issueApiKey, key, authorOf(line));
    if (!issued)
        return failWith(issued.error());
    return printAs(
        line, toNode(*issued),
        concat(keyTableOf({issued->key}), "\nIts secret is shown only this once:\n", issued->secret, '\n'));
}

ExitCode list(RemoteControl &gateway, const CommandLine &line)
{
    ApiKeyPage all{1};
    while (all.keys.size() < all.total) {
        const ApiKeyQuery query{.tenant = line.value("tenant"), .offset = all.keys.size(), .count = 5000};
        const auto page = ask<ApiKeyPage>(gateway.apiKeys(), &ApiKeyControl::listApiKeys, query);
        if (!page)
            return failWith(page.error());
        all.total = page->total;
        all.keys.insert(all.keys.end(), page->keys.begin(), page->keys.end());
    }
    return printAs(line, toNode(all),
                   all.keys.empty() ? "There is no such API key.\n" : keyTableOf(all.keys));
}

ExitCode expire(RemoteControl &gateway, const CommandLine &line)
{
    const std::optional<ApiKeyExpiry> expiry =
        ApiKeyExpiry::parse(line.has("expires") ? line.value("expires") : "now");
    if (!expiry)
        return misuseOfExpiry(line);
    return print(line, ask<ApiKey>(gateway.apiKeys(), &ApiKeyControl::expireApiKey, line.argument(1), *expiry,
                                   authorOf(line)));
}

ExitCode revoke(RemoteControl &gateway, const CommandLine &line)
{
    return print(
        line, ask<ApiKey>(gateway.apiKeys(), &ApiKeyControl::revokeApiKey, line.argument(1), authorOf(line)));
}

ExitCode importKeys(RemoteControl &gateway, const CommandLine &line)
{
    const Result<std::string> bytes = readFile(line.argument(1));
    const Result<std::vector<ExistingApiKey>> keys = bytes ? readApiKeyCsv(*bytes) : bytes.error();
    if (!keys)
        return failWith(keys.error().in(line.argument(1)));
    const auto imported = await<ApiKeysImported>(
        [&](const auto &done) { importAllApiKeys(gateway.apiKeys(), *keys, authorOf(line), done); });
    if (!imported)
        return failWith(Error{imported.error().message}.in(line.argument(1)));
    return printAs(line, toNode(*imported),
                   concat("Keys imported: ", imported->added, ". Already there: ", imported->known, ".\n"));
}

} // namespace

ExitCode runApiKey(const QStringList &arguments)
{
    CommandLine line("headgatectl api-key",
                     "Issues, lists, expires, revokes and imports a running gateway's API keys.");
    line.addOption("name", "For issue: what the key is for.", "TEXT");
    line.addRepeatableOption("claim", "For issue: a further claim, such as tier=pro.", "NAME=VALUE");
    line.addOption("expires",
                   "A duration such as 90d, a date, a time, now or never. By default it is never for issue, "
                   "and now for expire.",
                   "WHEN");
    line.addOption("tenant", "For list: only this tenant's.", "TENANT");
    line.addOption("reason", "Why, for the event.", "TEXT");
    const std::vector<RemoteVerb> verbs{{"issue", "a TENANT", issue, {"name", "claim", "expires", "reason"}},
                                        {"list", {}, list, {"tenant"}},
                                        {"expire", "an ID", expire, {"expires", "reason"}},
                                        {"revoke", "an ID", revoke, {"reason"}},
                                        {"import", "a FILE", importKeys, {"reason"}}};
    return runRemoteVerb(
        line, arguments, verbs, "WHAT",
        "For issue: the tenant. For expire and revoke: the key's id. For import: a CSV file.");
}

} // namespace headgate
