#include "app/launch.h"

#include "core/base/text.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"

namespace headgate {
namespace {

/// A flag, and the field of the settings that it sets.
struct Flag {
    const char *name;
    const char *valueName;
    const char *help;
    std::string_view section;
    std::string_view field;
    bool isRepeatable = false;
};

constexpr auto knownFlags = std::to_array<Flag>({
    {"listen", "HOST:PORT", "Where clients connect. The default is 127.0.0.1:8080.", "", "listen", true},
    {"policy", "FILE", "The policy file, in JSON or YAML.", "", "policy"},
    {"preset", "NAME", "A built-in policy file.", "", "preset"},
    {"trusted-proxy", "CIDR", "Believe what these addresses say of the client's address.", "",
     "trustedProxies", true},
    {"client-address-header", "NAME", "Where they say it. The default is X-Forwarded-For.", "",
     "clientAddressHeader"},
    {"access-log", "FILE", "Append a line of JSON for each request. - is standard output.", "accessLog",
     "file"},
    {"jwt-secret-file", "FILE", "An HMAC secret, as for HS256.", "jwt", "secretFile"},
    {"jwt-key-file", "FILE", "A PEM key or certificate: RSA, ECDSA or EdDSA.", "jwt", "keyFiles", true},
    {"jwks-file", "FILE", "A JSON Web Key Set.", "jwt", "jwksFile"},
    {"jwks-url", "URL", "Where to fetch a JSON Web Key Set.", "jwt", "jwksUrl"},
    {"jwt-issuer", "ISS", "Accept tokens from this issuer only.", "jwt", "issuer", true},
    {"jwt-audience", "AUD", "Accept tokens for this audience only.", "jwt", "audience", true},
    {"redis", "URL", "Keep counters in this Redis, such as redis://HOST:PORT.", "redis", "url"},
    {"regional-redis", "URL", "Where limits of regional scope count. The default is --redis.", "redis",
     "regionalUrl"},
    {"admin", "HOST:PORT", "Serve the admin API, /metrics and /healthz here.", "admin", "address"},
    {"admin-token-file", "FILE", "The bearer token for all of the admin API but /healthz.", "admin",
     "tokenFile"},
    {"admin-read-only-token-file", "FILE", "A token that can change nothing.", "admin", "readOnlyTokenFile"},
    {"node-name", "NAME", "Its name among the nodes that share a Redis.", "node", "name"},
    {"record", "FILE", "Record traffic into this file, for replays.", "recording", "file"},
    {"state-folder", "FOLDER", "Where counters, API keys, history and key actions are kept.", "",
     "stateFolder"},
    {"webhook-secret-file", "FILE", "The secret that signs the calls of the webhook.", "webhook",
     "secretFile"},
    {"webhook-url", "URL", "Where to post alerts.", "webhook", "url"},
    {"workers", "N", "Network threads.", "", "workers"},
});

Node &sectionOf(Node &document, std::string_view name)
{
    if (name.empty())
        return document;
    Node *section = document.find(name);
    return section ? *section : document.set(name, Node::ofMap());
}

void setUpstream(Node &document, std::string_view name, std::string_view url)
{
    Node &upstreams = sectionOf(document, "upstreams");
    if (Node *known = upstreams.find(name); known && known->kind == Node::Kind::Map) {
        known->remove("urls");
        known->set("url", Node::ofText(url));
    } else {
        upstreams.set(name, Node::ofText(url));
    }
}

void addDecidingListener(Node &document, std::string_view address)
{
    Node listeners = Node::ofList();
    if (const Node *known = document.find("listen"))
        listeners.children.assign(known->items().begin(), known->items().end());
    listeners.children.push_back(
        Node::ofMap({{"address", Node::ofText(address)}, {"decides", Node::ofBoolean(true)}}));
    document.set("listen", std::move(listeners));
}

LaunchFlags flagsOf(const CommandLine &line)
{
    LaunchFlags given;
    std::vector<const char *> names{"settings", "upstream", "decide"};
    std::ranges::transform(knownFlags, std::back_inserter(names), &Flag::name);
    for (const char *name : names) {
        if (std::vector<std::string> values = line.values(name); !values.empty())
            given[name] = std::move(values);
    }
    return given;
}

std::vector<std::string> valuesOf(const LaunchFlags &given, const char *name)
{
    return given.contains(name) ? given.at(name) : std::vector<std::string>();
}

Result<Settings> storedSettings(const LaunchFlags &given)
{
    return given.contains("settings") ? loadSettings(given.at("settings").front())
                                      : readSettings(emptySettings());
}

/// The settings are read again after each flag, so that an error is laid at the right one's door.
Result<Settings> withFlags(Node document, const LaunchFlags &given)
{
    if (given.contains("policy") && given.contains("preset"))
        return Error{"give --policy or --preset, not both"};
    if (given.contains("policy") || given.contains("preset")) {
        document.remove("policy");
        document.remove("preset");
    }
    for (const Flag &flag : knownFlags) {
        Node values = Node::ofList();
        for (const std::string &value : valuesOf(given, flag.name))
            values.children.push_back(Node::ofText(value));
        if (values.children.empty())
            continue;
        sectionOf(document, flag.section)
            .set(flag.field, flag.isRepeatable ? values : values.children.front());
        // Neither of the webhook's two flags is valid without the other.
        if (flag.name == std::string_view("webhook-secret-file") && given.contains("webhook-url"))
            continue;
        if (const Result<Settings> settings = readSettings(document); !settings)
            return Error{concat("--", flag.name, ": ", settings.error().message)};
    }
    for (const std::string &address : valuesOf(given, "decide")) {
        addDecidingListener(document, address);
        if (const Result<Settings> settings = readSettings(document); !settings)
            return Error{"--decide: " + settings.error().message};
    }
    std::vector<std::string> bound;
    for (std::string_view url : valuesOf(given, "upstream")) {
        const std::string_view name = url.find('=') < url.find("://") ? takeUntil(url, '=') : defaultUpstream;
        if (contains(bound, name))
            return Error{concat("--upstream is given twice for ", inQuotes(name),
                                ". Each further one needs a name: NAME=URL.")};
        setUpstream(document, bound.emplace_back(name), url);
    }
    Result<Settings> settings = readSettings(document);
    if (!settings)
        return Error{"--upstream: " + settings.error().message};
    return settings;
}

} // namespace

void addGatewayOptions(CommandLine &line, const std::vector<std::string_view> &only)
{
    line.addOption("settings", "A settings file, in JSON or YAML. Flags win over it.", "FILE");
    if (only.empty()) {
        line.addRepeatableOption("upstream",
                                 "The API to protect. NAME=URL binds an upstream that routes name.", "URL");
        line.addRepeatableOption("decide", "Where another proxy asks whether a request may pass.",
                                 "HOST:PORT");
    }
    for (const Flag &flag : knownFlags) {
        if (!only.empty() && !contains(only, flag.name))
            continue;
        if (flag.isRepeatable)
            line.addRepeatableOption(flag.name, flag.help, flag.valueName);
        else
            line.addOption(flag.name, flag.help, flag.valueName);
    }
}

std::variant<Launch, ExitCode> readLaunchWithPolicy(const CommandLine &line)
{
    auto read = readLaunch(line);
    if (const Launch *launch = std::get_if<Launch>(&read); launch && !launch->policy)
        return line.misuse("give --policy FILE or --preset NAME");
    return read;
}

std::variant<Launch, ExitCode> readLaunch(const CommandLine &line)
{
    const LaunchFlags given = flagsOf(line);
    const Result<Settings> stored = storedSettings(given);
    if (!stored)
        return failWith(stored.error());
    const Result<Settings> settings = withFlags(stored->document, given);
    if (!settings)
        return line.misuse(settings.error().message);
    if (settings->policyFile.empty() && !settings->document.find("preset"))
        return Launch{*settings, std::nullopt, given};

    const bool isPreset = settings->policyFile.empty();
    Result<PolicyFile> policy = policyOf(*settings);
    if (policy)
        return Launch{*settings, *std::move(policy), given};
    if (line.has("preset"))
        return line.misuse("--preset: " + policy.error().message);
    return failWith(
        isPreset ? Error{policy.error().message, stored->document["preset"].position, line.value("settings")}
                 : policy.error());
}

Result<Settings> settingsOf(const LaunchFlags &flags)
{
    const Result<Settings> stored = storedSettings(flags);
    return stored ? withFlags(stored->document, flags) : stored;
}

Result<PolicyFile> policyOf(const Settings &settings)
{
    if (settings.policyFile.empty() && !settings.document.find("preset"))
        return Error{R"(the settings name no "policy" and no "preset")"};
    return settings.policyFile.empty() ? loadPreset(settings.preset) : loadPolicy(settings.policyFile);
}

} // namespace headgate
