// The policy model: a policy file once it is read and found valid. Immutable, so shared between threads.
#pragma once

#include "core/base/address_range.h"
#include "core/config/policy/answer_paths.h"
#include "core/config/policy/key.h"
#include "core/config/policy/message_rule.h"
#include "core/config/policy/path_pattern.h"
#include "core/config/policy/template.h"
#include "core/limits/limiter/charge.h"

#include <bitset>

namespace headgate {

enum class HeaderStyle { XRateLimit, Ietf, Both, None };
inline constexpr std::array<std::string_view, 4> headerStyleNames{"x-ratelimit", "ietf", "both", "none"};

/// What the gateway says in place of the upstream.
struct Response {
    struct Header {
        std::string name;
        Template value; ///< If empty, the header is left out, even one that the gateway would add.
    };

    struct Notice {
        int code = 0;
        Template text;
    };

    std::string name;
    int status = 429;
    bool statesStatus = false; ///< Otherwise a protocol may choose another.
    std::vector<Header> headers;
    std::string contentType;
    Template body;
    // At most one of these three.
    std::optional<Notice> close;               ///< For a handshake or a message.
    std::optional<Notice> reply;               ///< For a message. Its code is only shown in events.
    bool drop = false;                         ///< Say nothing at all.
    std::string event;                         ///< The name of a reply in Socket.IO.
    std::vector<std::size_t> observedPolicies; ///< Those that its placeholders name.
};

/// Every file has these responses, at these indexes, and may redefine them by name.
enum BuiltInResponse : std::size_t {
    LimitedResponse,
    BlockedResponse,
    MissingTokenResponse,
    InvalidTokenResponse,
    UnavailableResponse
};

/// When the counts of a `calendar` policy start over, and when someone is to hear of them.
struct Billing {
    Calendar calendar;
    int day = 1;
    std::string dayClaim;
    std::vector<std::pair<std::string, int>> daysOfKeys;
    std::vector<int> alerts; ///< In percent, rising.
    /// Of the counters that it took over from the policy which it was renamed from. A gateway sets it.
    std::optional<std::uint64_t> inheritedSpace;
};

/// By their codes.
using Statuses = std::bitset<1000>;

/// Where a request waits for a slot of a `concurrency` policy.
struct Queue {
    std::size_t size = 1000; ///< For each key of the policy.
    Duration timeout = 5s;
    Key fairBy;
};

enum class WhenClientLeaves { Free, Hold };
inline constexpr std::array<std::string_view, 2> whenClientLeavesNames{"free", "hold"};

struct Policy {
    std::string name;
    Quota quota; ///< For a caller with no override, claim or tier that says otherwise.
    bool statesBurst = false;
    std::optional<Count> delayAfter; ///< For a token bucket: how much of a burst goes on without waiting.
    std::string limitClaim;
    std::vector<std::pair<std::string, Count>> overrides;
    Key key;
    Key distinct; ///< For concurrency: count the different values of this, in place of holders.
    Cost cost;
    std::optional<Warning> warning;
    Count refusalCost = 0;
    std::size_t response = LimitedResponse;
    HeaderStyle headers = HeaderStyle::XRateLimit;
    bool shadow = false;
    Scope scope = Scope::Global;
    OnFault onStoreFault = OnFault::Allow;
    bool needsToken = false; ///< Whether its key, members or limit come from a token.
    bool needsDocument = false;
    std::optional<Billing> billing;
    std::optional<AnswerCost> answerCost; ///< In place of `cost`.
    std::optional<Statuses> countedStatuses;
    std::optional<BanRule> ban;
    bool bansEverywhere = false;
    bool hasBodyKey = false;

    std::optional<Queue> queue;
    WhenClientLeaves whenClientLeaves = WhenClientLeaves::Free;

    /// Whether a request's charge is only a reservation, until the answer settles it.
    [[nodiscard]] bool isSettled() const { return answerCost || countedStatuses; }
};

struct Tier {
    std::string name;
    std::optional<double> from;
    std::vector<std::string> members;
    std::vector<std::optional<Count>> limits; ///< By the policy's index.
    int weight = 1;                           ///< Its turns in a queue.
};

enum class Protocol { Http, WebSocket };
inline constexpr std::array<std::string_view, 2> protocolNames{"http", "websocket"};

/// A regular expression that must be found in a part of a request.
struct RegexMatch {
    KeyPart subject; ///< The path, the host, a header, a cookie or a query value.
    std::string regex;

    /// The same for any two spellings of one match.
    [[nodiscard]] std::string identity() const { return subject.identity() + " ~ " + regex; }
};

/// Such as `POST /login`, or `/* ~ \.css$` with an expression on the path.
[[nodiscard]] std::string labelOfRoute(const Node &route);

struct Route {
    /// How much of a request's body its policies need before they can be charged.
    enum class BodyUse { None, Size, Content };

    std::string label;
    PathPattern path;
    std::vector<std::string> methods;
    std::vector<std::string> hosts;
    std::vector<std::pair<std::string, std::string>> headers;
    std::vector<RegexMatch> matches;
    std::vector<AddressRange> addresses;
    std::optional<Protocol> protocol;
    std::optional<bool> signedIn;

    bool requireToken = false;
    std::vector<std::size_t> policies;
    std::string upstream;
    std::optional<std::size_t> respond;
    BodyUse bodyUse = BodyUse::None;
    bool takesPrompts = false; ///< Then a body may be as large as a model's prompt.
    bool asksForUsage = false;
    AnswerPaths answerPaths;
    /// The policies that do not charge a request here, and whose bans refuse it all the same.
    std::vector<std::size_t> otherBans;
    bool hasQueue = false; ///< One of its policies has.

    std::optional<FramingKind> framing;
    Duration tokenTimeout = 10s;
    bool closeOnTokenExpiry = false;
    std::vector<MessageRule> messages;
    bool bodyIsMessage = false; ///< Its framing says so, and then `messages` apply to requests too.
    bool holdsAnswers = false;  ///< One of `messages` has `holdsAnswer`.

    /// `matches`, and the path as one more. None if it has neither those nor a wildcard.
    [[nodiscard]] std::vector<RegexMatch> regexes() const;
    /// Only a GET can open one.
    [[nodiscard]] bool matchesSockets() const
    {
        return protocol != Protocol::Http && (methods.empty() || std::ranges::count(methods, "GET") > 0);
    }
};

struct Cors {
    enum class Preflights { Forward, Answer, Count };
    static constexpr std::array<std::string_view, 3> preflightNames{"forward", "answer", "count"};

    std::vector<std::string> origins{"*"};
    bool credentials = false;
    Preflights preflights = Preflights::Forward;
    Duration maxAge = 10min;
};

/// The headers that tell the upstream who is calling. An empty name stands for none.
struct IdentityHeaders {
    std::string tenant;
    std::string tier;
};

/// The `tenant` of a file in which an API key names one.
inline constexpr std::string_view apiKeyTenant = "claim:tenant";
inline constexpr std::string_view defaultUpstream = "default";

struct PolicyFile {
    Node document; ///< What the rest was read from, in its order, for export and editing.

    Key tenant;
    int ipv6Prefix = 64;
    std::vector<TokenSource> tokenSources;
    bool usesTokens = false;
    std::vector<AddressRange> exempt;
    std::vector<AddressRange> blocked;
    Cors cors;
    IdentityHeaders identityHeaders;

    std::vector<Tier> tiers;
    std::string tierClaim;
    std::optional<std::size_t> defaultTier;
    std::optional<std::size_t> anonymousTier;

    std::vector<Response> responses;
    std::vector<Policy> policies;
    std::vector<Route> routes;
    std::vector<std::size_t> generalBans; ///< The policies whose bans hold everywhere.

    /// Null if there is none.
    [[nodiscard]] const Policy *policyNamed(std::string_view name) const;
    [[nodiscard]] bool namesTenantsByApiKeys() const { return document["tenant"].text == apiKeyTenant; }
    /// Whether the tier `low` ranks below the tier `high`. The anonymous tier is the lowest, and then the
    /// default one. Others rank by `from`, or else by their order, which runs from high to low if the default
    /// tier is the last.
    [[nodiscard]] bool ranksBelow(std::size_t low, std::size_t high) const;
};

} // namespace headgate
