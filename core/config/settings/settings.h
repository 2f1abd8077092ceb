// Everything about a gateway that is not a rule: where it listens and forwards, and where its secrets are.
#pragma once

#include "core/base/address_range.h"
#include "core/base/certificate.h"
#include "core/base/duration.h"
#include "core/config/document/node.h"
#include "core/config/policy/bindings.h"
#include "core/config/policy/key.h"
#include "core/config/settings/redis_url.h"

#include <array>

namespace headgate {

struct ListenerSettings {
    Endpoint address;
    std::vector<CertificateFiles> certificates; ///< With any, the listener speaks TLS.
    bool decides = false; ///< It answers another proxy's questions, and forwards nothing.
    bool hasProxyProtocol = false;
    bool takesHttp2 = true;
    bool compressesMessages = false;

    [[nodiscard]] bool usesTls() const { return !certificates.empty(); }
};

/// One URL of an upstream. Its name may stand for several addresses.
struct UpstreamServer {
    UpstreamUrl url;
    std::optional<std::string> hostHeader; ///< Absent to pass on the client's.
    std::string serverName;                ///< For SNI, and to check the certificate against.
};

struct HealthCheck {
    std::string path; ///< As it is asked for, whatever the base path.
    Duration interval = 2s;
    Duration timeout = 2s;
};

struct UpstreamSettings {
    std::string name;
    std::vector<UpstreamServer> servers; ///< At least one. All have the same scheme and base path.
    std::string caFile;                  ///< Trusted in place of the system's authorities.
    Key hashBy;                          ///< Empty to choose the least busy address.
    std::optional<HealthCheck> healthCheck;
    bool speaksHttp2 = false; ///< To requests. A WebSocket is opened over HTTP/1.1 all the same.

    [[nodiscard]] const UpstreamServer &first() const { return servers.front(); }
    /// Its URLs, with commas between them.
    [[nodiscard]] std::string text() const;
};

struct JwtSettings {
    std::string secretFile;
    std::string previousSecretFile;
    std::vector<std::string> keyFiles;
    std::string jwksFile;
    std::string jwksUrl;
    std::string jwksCaFile;
    Duration jwksRefresh = 10min;
    std::vector<std::string> issuers;
    std::vector<std::string> audiences;
    Duration leeway{};
    std::string tableFile; ///< Tokens that are no JWTs, and their claims.
};

/// An HTTP service that knows what an opaque token stands for.
struct LookupSettings {
    std::optional<UpstreamSettings> service;
    std::string path; ///< Of its URL, as it was written.
    Duration timeout = 1s;
    Duration keepFor = 1min;
    Duration keepUnknownFor = 10s;
    Duration grace = 5min; ///< How much longer an answer serves while the service fails.
    bool refusesOnFault = false;
};

struct RedisSettings {
    std::optional<RedisUrl> url;
    std::optional<RedisUrl> regionalUrl;
    std::string passwordFile;
    std::string regionalPasswordFile;
    std::string sentinelPasswordFile;
    std::string caFile;
    Duration timeout = 250ms;
    std::string prefix = "headgate";
    std::string sentinelUser;
};

struct RecordingSettings {
    std::string file; ///< With one, recording starts with the gateway.
    std::uint64_t maxBytes = 256 << 20;
    std::optional<bool> keepsRecent;
    std::uint64_t maxRecentBytes = 160 << 20;
};

struct WebhookSettings {
    /// As `Alert::Kind` has them.
    static constexpr std::array<std::string_view, 7> alertNames{
        "upstream-failing", "store-failing", "saving-failing", "webhook-failing", "flood",
        "limited",          "quota"};

    std::string url;
    std::string secretFile;
    std::string caFile;
    std::vector<std::string> alerts{"quota"};
};

struct Timeouts {
    Duration clientHeader = 15s;
    Duration clientIdle = 75s;
    Duration clientStall = 60s;
    Duration connect = 10s;
    Duration response = 60s;
    Duration stream = 1h;
    /// Below the 5 s after which Node.js and Apache drop an idle connection, so that they never do it first.
    Duration upstreamIdle = 4s;
    Duration drain = 10s;
    Duration ping = 20s;
};

/// The most that the gateway takes of each thing.
struct Limits {
    std::size_t messageBytes = 16 << 20;
    std::size_t inflatedMessageBytes = 4 << 20;
    std::size_t inspectedBodyBytes = 1 << 20;
    std::size_t promptBodyBytes = 32 << 20;
    std::size_t bufferedBytes = 512 << 20;
    std::size_t connections = 100'000;
    std::size_t connectionsPerAddress = 20'000;
    std::size_t streams = 128;
};

struct Settings {
    Node document; ///< What the rest was read from, for saving and editing.

    std::vector<ListenerSettings> listeners;
    std::vector<UpstreamSettings> upstreams;
    std::string policyFile;
    std::string preset;
    std::string stateFolder;
    std::string nodeName;     ///< Empty for the machine's name and the port.
    std::string nodeAdminUrl; ///< Where others reach its admin API, if not at the address that it listens on.
    std::vector<AddressRange> trustedProxies;
    std::string clientAddressHeader = "X-Forwarded-For";
    bool takesClientsRequestIds = true; ///< And not only those of trusted proxies.
    std::string accessLogFile;          ///< `-` is standard output.
    JwtSettings jwt;
    LookupSettings lookup;
    RedisSettings redis;
    RecordingSettings recording;
    WebhookSettings webhook;
    Timeouts timeouts;
    Limits limits;
    std::optional<int> workers;
    std::optional<std::size_t> maxKeys;
    std::optional<std::size_t> maxCalendarKeys;

    /// Whether a listener forwards, and has nowhere to forward to.
    [[nodiscard]] bool lacksUpstream() const;
    /// Whether a program can see the traffic, by the admin API or the webhook.
    [[nodiscard]] bool hasWatchers() const
    {
        return document["admin"].find("address") || !webhook.url.empty();
    }
    [[nodiscard]] Bindings bindings() const;
    /// The URL of the default upstream, or else of the first. Empty if there is none.
    [[nodiscard]] std::string mainUpstream() const;
};

/// A valid document that leaves everything at its default.
[[nodiscard]] Node emptySettings();

Result<Settings> readSettings(Node document);

/// Reads a JSON or YAML file. Paths in it are relative to its folder, its environment variables are filled
/// in, and errors name it.
Result<Settings> loadSettings(const std::string &path);

} // namespace headgate
