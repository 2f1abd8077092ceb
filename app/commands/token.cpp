#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/limits/identity/jwt.h"
#include "core/limits/identity/key_files.h"
#include "core/proxy/net/platform.h"

namespace headgate {
namespace {

/// `limits.maxConnections=2` nests. A value that is JSON keeps its type, and any other is text.
Status setClaim(Node &claims, std::string_view assignment)
{
    if (!contains(assignment, '=') || assignment.starts_with('='))
        return Error{concat("--claim takes NAME=VALUE, not ", inQuotes(assignment))};
    std::string_view path = takeUntil(assignment, '=');
    Node *parent = &claims;
    while (contains(path, '.') && !contains(path, '/')) {
        const std::string_view name = takeUntil(path, '.');
        Node *child = parent->find(name);
        parent = child && child->kind == Node::Kind::Map ? child : &parent->set(name, Node::ofMap());
    }
    Result<Node> value = readJson(assignment, JsonDialect::Strict);
    parent->set(path, value ? *std::move(value) : Node::ofText(assignment));
    return success;
}

Result<Node> claimsOf(const CommandLine &line)
{
    const std::optional<Duration> lifetime =
        line.has("expires-in") ? parseDuration(line.value("expires-in")) : 1h;
    if (!lifetime)
        return Error{"--expires-in takes a duration, such as 10m or 30d"};
    const std::int64_t now = systemClock().wallTime().time_since_epoch() / 1s;
    Node claims = Node::ofMap(
        {{"iat", Node::ofInteger(now)}, {"exp", Node::ofInteger(now + secondsRoundedUp(*lifetime))}});
    for (const std::string &assignment : line.values("claim")) {
        if (const Status set = setClaim(claims, assignment); !set)
            return set.error();
    }
    return claims;
}

Result<std::string> signWithFile(const Node &claims, const CommandLine &line)
{
    if (line.has("jwt-secret-file")) {
        const Result<JwtKey> secret = loadSecretFile(line.value("jwt-secret-file"));
        return secret ? mintToken(claims, *secret, line.value("key-id"), line.value("algorithm"))
                      : secret.error();
    }
    const Result<std::vector<JwtKey>> keys = loadPemFile(line.value("jwt-key-file"));
    if (!keys)
        return keys.error();
    Result<std::string> token = Error{};
    for (auto key = keys->begin(); key != keys->end() && !token; ++key)
        token = mintToken(claims, *key, line.value("key-id"), line.value("algorithm"));
    return token ? token : token.error().in(line.value("jwt-key-file"));
}

} // namespace

ExitCode runToken(const QStringList &arguments)
{
    CommandLine line("headgatectl token", "Prints a signed JWT, for trying a policy.");
    line.addOption("jwt-secret-file", "Sign with this HMAC secret.", "FILE");
    line.addOption("jwt-key-file", "Sign with this PEM private key.", "FILE");
    line.addOption("algorithm", "Such as PS256. The default is the usual one for the key.", "NAME");
    line.addRepeatableOption("claim", "A claim, such as sub=acme or limits.maxConnections=2.", "NAME=VALUE");
    line.addOption("expires-in", "How long the token is valid. The default is 1h.", "DURATION");
    line.addOption("key-id", "The kid for the token's header.", "ID");
    if (const auto exit = line.parse(arguments))
        return *exit;
    if (line.has("jwt-secret-file") == line.has("jwt-key-file"))
        return line.misuse("give either --jwt-secret-file or --jwt-key-file");
    const Result<Node> claims = claimsOf(line);
    if (!claims)
        return line.misuse(claims.error().message);
    const Result<std::string> token = signWithFile(*claims, line);
    if (!token)
        return failWith(token.error());
    printOut(*token + '\n');
    return ExitSuccess;
}

} // namespace headgate
