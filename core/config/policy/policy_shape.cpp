#include "core/config/policy/policy_shape.h"

#include "core/base/header_name.h"
#include "core/base/regex_set.h"
#include "core/config/document/json.h"
#include "core/config/document/rejection.h"
#include "core/config/policy/policy_file.h"

namespace headgate {
namespace {

template <typename Names>
Shape choiceOf(const Names &names)
{
    return Shape::choice({names.begin(), names.end()});
}

Shape limit()
{
    return Shape::integer(0, highestLimit, {"unlimited"});
}
Shape amount()
{
    return Shape::integer(0, highestLimit);
}
Shape amountOrPercent(Count min, Count max)
{
    Shape shape = Shape::integer(min, max);
    shape.takesPercent = true;
    return shape;
}

Shape billingDay()
{
    return Shape::integer(1, Calendar::lastBillingDay);
}

Shape key()
{
    return Shape::listOf(Shape::textOf<KeyPart>());
}
Shape ranges()
{
    return Shape::listOf(Shape::textOf<AddressRange>());
}
Shape texts()
{
    return Shape::listOf(Shape::text());
}
Field description()
{
    return {"description", Shape::text(), "A note for readers. It changes nothing."};
}

Result<std::string> methodSpelling(std::string_view text)
{
    if (!isHttpToken(text) || text == "*")
        return Error{
            concat(inQuotes(text),
                   R"( is not a method. List them, as in ["GET", "POST"], or leave the field out for all.)")};
    return upperCased(text);
}

Result<std::string> hostSpelling(std::string_view text)
{
    const std::string_view name = text.starts_with("*.") ? text.substr(2) : text;
    if (name.empty() || name.find_first_of("/* ") != std::string_view::npos ||
        (contains(name, ':') && !name.ends_with(']')))
        return Error{
            concat(inQuotes(text),
                   " is not a host. Write api.example.com or *.example.com, with no scheme or port.")};
    return lowerCased(text);
}

Result<std::string> originSpelling(std::string_view text)
{
    if (text.ends_with('/'))
        text.remove_suffix(1);
    const std::size_t scheme = text.find("://");
    if (text != "*" &&
        (scheme == std::string_view::npos || text.find_first_of("/* ", scheme + 3) != std::string_view::npos))
        return Error{concat(inQuotes(text), " is not an origin, such as https://app.example.com or *")};
    return lowerCased(text);
}

Result<std::string> zoneSpelling(std::string_view text)
{
    if (const std::optional<TimeZone> zone = TimeZone::named(trimmed(text)))
        return zone->name();
    std::string typed(trimmed(text));
    std::replace(typed.begin(), typed.end(), ' ', '_');
    return Error{concat("there is no time zone ", inQuotes(text),
                        contains(typed, '/') ? "" : " (most are named after a city, as Europe/Berlin is)",
                        nearestKnown("zone", typed, TimeZone::names()))};
}

/// The gateway writes those itself, and another value would break the request.
Result<std::string> ownHeaderSpelling(std::string_view text)
{
    if (Result<std::string> name = headerSpelling(text); !name)
        return name;
    if (listHas("Host,Content-Length,Transfer-Encoding,Connection,Upgrade,Expect,TE,Trailer,Keep-Alive,Via,"
                "Forwarded",
                text) ||
        startsWithIgnoringCase(text, "X-Forwarded-") || startsWithIgnoringCase(text, "Sec-WebSocket-"))
        return Error{
            concat("the header ", inQuotes(text), " has a meaning of its own. Choose one such as X-Tenant.")};
    return std::string(text);
}

Shape cost()
{
    return Shape::either(
        Shape::integer(0, highestLimit, {"bytes"}),
        Shape::record({
            {"messageField", texts(), "The JSON field of a WebSocket message whose value is looked up."},
            {"bodyField", texts(), "The JSON field of a request's body whose value is looked up."},
            {"aliases", Shape::mapOf(texts()),
             "Other names of a field. The highest price among them is charged, once."},
            {"values", Shape::mapOf(amount()), "The cost of each value."},
            {"default", amount(), "The cost of any other value. The default is 1."},
            {"missing", amount(), "The cost of JSON that lacks the field, if not the default cost."},
            {"unreadable", Shape::integer(0, highestLimit, {"refuse"}),
             "The cost of what is not JSON, if not the default cost; or refuse."},
        }));
}

Result<std::string> answerPathSpelling(std::string_view text)
{
    if (text.empty() || text.starts_with('.') || text.ends_with('.') ||
        text.find("..") != std::string_view::npos || text.starts_with("$.") ||
        text.find_first_of("*[], ") != std::string_view::npos || text.starts_with(AnswerCost::headerMark))
        return Error{concat(inQuotes(text),
                            " is not a path. Join names and positions with dots, as in usage.total_tokens or "
                            "results.0.cost.")};
    return std::string(text);
}

/// A policy's cost can also be by the answer.
Shape policyCost()
{
    const Shape path = Shape::text(answerPathSpelling);
    const Shape field = Shape::record({
        {"paths", Shape::listOf(path),
         "Where the number may stand. The last one that the response has counts.", Presence::Required},
        {"weight", Shape::number(), "What each unit costs. The default is the highest of the weights, or 1."},
        {"weights", Shape::mapOf(Shape::number()), "What it costs with each model. A name may end in *."},
        {"prompt", Shape::boolean(), "The number is of the prompt, so the estimate of that has its weight."},
    });
    Shape shape = cost();
    std::vector<Field> &fields = shape.parts[1].fields;
    fields.insert(
        fields.begin(),
        {
            {"answerFields", Shape::listOf(Shape::either(path, field)),
             "The numbers in the response that add up to the cost, such as usage.total_tokens."},
            {"answerHeader", Shape::text(headerSpelling), "The header of the response that states the cost."},
            {"reserveField", Shape::listOf(path),
             "The JSON field of the request that says how much to reserve, such as max_tokens."},
            {"reserve", amount(), "What is reserved for a request that does not say. The default is 1."},
            {"promptBytes", Shape::number(),
             "Also reserve one unit for so many bytes of the request. A token is about 4."},
            {"modelField", Shape::listOf(path), "The JSON field that names the model. The default is model."},
        });
    return shape;
}

Shape ban()
{
    return Shape::record({
        {"after", Shape::integer(1, 1'000'000), "How many refusals lead to a ban. The default is 1."},
        {"within", Shape::duration(), "The time in which that many refusals must come."},
        {"for", Shape::duration(), "How long the first ban lasts.", Presence::Required},
        {"growth", Shape::number(), "Each further ban is this many times as long. The default is 1."},
        {"max", Shape::duration(), "The longest ban. The default is 30d."},
        {"forgetAfter", Shape::duration(0s),
         "So long after a ban has ended, the next is a first one again. The default is 1d."},
        {"everywhere", Shape::boolean(), "Refuse a banned key on all routes, and not only on this policy's."},
    });
}

Shape queue()
{
    return Shape::record({
        {"size", Shape::integer(1, 1'000'000),
         "How many requests may wait, for each key. The default is 1000."},
        {"timeout", Shape::duration(), "The longest that a request waits. The default is 5s."},
        {"fairBy", key(), "Who takes turns. The default is tenant or, in a file that names none, ip."},
    });
}

Shape warning()
{
    return Shape::record({
        {"at", amountOrPercent(0, highestLimit),
         "From this use on, such as 900 or 80%, at most one response a second carries the warning.",
         Presence::Required},
        {"cost", amount(), "What each warning is charged. The default is 0."},
        {"messageFields", Shape::mapOf({}), "JSON fields to add to the response of a WebSocket message."},
        {"bodyFields", Shape::mapOf({}), "JSON fields to add to the body of an HTTP response."},
        {"idField", Shape::text(),
         "The field that a message and its response have in common. The default is id."},
        {"when", Shape::mapOf(texts()), "Values that fields must have for a message to be a response."},
    });
}

Shape messageRule()
{
    return Shape::record({
        description(),
        {"from", choiceOf(senderNames), "Whose messages the rule is for. The default is the client's."},
        {"kinds", Shape::listOf(choiceOf(messageKindNames)),
         "Match only these kinds of Yjs message or Socket.IO packet."},
        {"when", Shape::mapOf(texts()),
         "Match only JSON in which each of these fields has one of its values."},
        {"unless", Shape::mapOf(texts()),
         "Match no JSON in which one of these fields has one of its values."},
        {"policies", texts(), "All of these must allow the message.", Presence::Required},
        {"cost", cost(), "What a message is charged, in place of each policy's own cost."},
        {"holds", Shape::text(), "A JSON field whose values each take a concurrency slot, such as channels."},
        {"holdsAnswer", Shape::text(),
         "For JSON-RPC: each call takes a slot, named by this field of its response, such as result."},
        {"frees", Shape::text(), "A JSON field whose values give their slots back."},
    });
}

Shape policy()
{
    return Shape::record({
        description(),
        {"algorithm", choiceOf(algorithmNames), "The meter that counts.", Presence::Required},
        {"limit", limit(), "How much a key may use, unless an override, a claim or its tier says otherwise.",
         Presence::Required},
        {"window", Shape::duration(),
         "The time that the limit applies to. Concurrency and calendar have none."},
        {"period", choiceOf(periodNames), "For a calendar: the count starts over with each of these."},
        {"timeZone", Shape::text(zoneSpelling),
         "For a calendar: whose midnight counts, such as Europe/Berlin. The default is UTC."},
        {"billingDay", billingDay(),
         "The day on which a month starts, or its last if it is too short. The default is 1."},
        {"billingDays", Shape::mapOf(billingDay()), "The billing days of single keys."},
        {"billingDayClaim", Shape::text(), "A claim of the caller's token that states its billing day."},
        {"alerts", Shape::listOf(amountOrPercent(1, 100)),
         "For a calendar: raise an alert when a key reaches each of these, such as 80% and 100%."},
        {"burst", amount(), "What a token bucket holds. The default is the limit."},
        {"delayAfter", Shape::integer(1, highestLimit),
         "For a token bucket: forward this many requests of a burst at once, and the others at its rate."},
        {"key", key(),
         "What is counted apart, such as ip, header:NAME, claim:NAME or body:NAME. The default is ip."},
        {"distinct", key(), "For concurrency: count the different values of this key, not the holders."},
        {"queue", queue(), "For concurrency: a request that finds no free slot waits for its turn."},
        {"whenClientLeaves", choiceOf(whenClientLeavesNames),
         "For concurrency: free the slot at once (the default), or hold it until the upstream answers."},
        {"limitClaim", Shape::text(), "A claim of the caller's token that states its limit."},
        {"overrides", Shape::mapOf(limit()), "Limits for single keys. 0 blocks a key."},
        {"cost", policyCost(),
         "What one event is charged: a number, bytes, a table, or what the response states. The default is "
         "1."},
        {"countStatus", Shape::listOf(Shape::integer(100, 599, {"1xx", "2xx", "3xx", "4xx", "5xx"})),
         "Count only requests that get one of these statuses, such as 401 or 2xx."},
        {"ban", ban(), "Ban a key that is refused, and for longer each time."},
        {"warning", warning(), "Tell a client that it nears the limit, in a field of its response."},
        {"refusalCost", amount(), "What a refusal is charged. The default is 0."},
        {"response", Shape::text(), "The response to a refusal. The default is the one named limited."},
        {"headers", choiceOf(headerStyleNames), "The rate-limit headers for this policy, if not the file's."},
        {"shadow", Shape::boolean(), "Only watch: show what this policy would refuse, and refuse nothing."},
        {"scope", choiceOf(scopeNames),
         "With Redis, who shares the counters: this node, its region, or all nodes (the default)."},
        {"onStoreFault", choiceOf(onFaultNames),
         "While Redis fails: let everything through (the default), count on this node, or refuse."},
    });
}

Result<std::string> subjectSpelling(std::string_view text)
{
    using enum KeyPart::Source;
    const Result<KeyPart> part = KeyPart::parse(text);
    if (!part || contains(text, '|') ||
        !contains(std::array{Path, Host, Header, Cookie, Query}, part->source))
        return Error{
            concat(inQuotes(text), " is not one of path, host, header:NAME, cookie:NAME and query:NAME")};
    return std::string(text);
}

Result<std::string> regexSpelling(std::string_view text)
{
    if (text.empty())
        return Error{
            "an empty expression would match everything. ^$ matches a value that is empty or absent."};
    if (const Result<std::size_t> size = RegexSet::sizeOf(text); !size)
        return size.error();
    return std::string(text);
}

Shape regexMatch()
{
    return Shape::record({
        {"in", Shape::text(subjectSpelling),
         "Where to search: path (the default), host, header:NAME, cookie:NAME or query:NAME."},
        {"regex", Shape::text(regexSpelling),
         "A regular expression in RE2's syntax. It is found anywhere, unless ^ or $ anchors it.",
         Presence::Required},
    });
}

Shape route()
{
    return Shape::record({
        description(),
        {"path", Shape::textOf<PathPattern>(),
         ":name matches one segment, and * any part of one. A final /* matches the prefix and all below it.",
         Presence::Required},
        {"methods", Shape::listOf(Shape::text(methodSpelling)), "Match only these methods. GET covers HEAD."},
        {"hosts", Shape::listOf(Shape::text(hostSpelling)),
         "Match only these hosts. *.example.com covers all below it."},
        {"headers", Shape::mapOf(Shape::text()),
         "Match only requests with these header values. * is any value."},
        {"matches", Shape::listOf(regexMatch()),
         "Match only requests in which each of these regular expressions is found."},
        {"addresses", ranges(), "Match only clients in these address ranges."},
        {"protocol", choiceOf(protocolNames), "Match only plain requests, or only WebSocket handshakes."},
        {"signedIn", Shape::boolean(), "Match only callers with a valid token, or only those without one."},
        {"requireToken", Shape::boolean(), "Turn away callers without a valid token."},
        {"policies", texts(), "All of these must allow a request. If one refuses, none is charged."},
        {"upstream", Shape::text(),
         "The name of an upstream in the settings. The default is the one named default."},
        {"respond", Shape::text(), "Answer with this response, and do not forward."},
        {"askForUsage", Shape::boolean(),
         "Have streams in OpenAI's chat format state their usage, which they do only on request."},
        {"framing", choiceOf(framingNames),
         "The protocol of this route's messages. It says what rules see, and how a refusal is put."},
        {"tokenTimeout", Shape::duration(),
         "How long a Hocuspocus socket may take to present a token. The default is 10s."},
        {"closeOnTokenExpiry", Shape::boolean(),
         "Close a WebSocket when its token expires. By default it stays open."},
        {"messages", Shape::listOf(messageRule()),
         "Rules for the messages of a WebSocket, Socket.IO or JSON-RPC. Each that matches applies."},
    });
}

Shape tier()
{
    return Shape::record({
        description(),
        {"from", Shape::number(), "The least value of a numeric tier claim that earns this tier."},
        {"members", texts(), "Tenants that have this tier, whatever their token says."},
        {"weight", Shape::integer(1, 1000),
         "How many turns each of its tenants gets in a queue. The default is 1."},
        {"limits", Shape::mapOf(limit()), "This tier's limit for each policy that it changes."},
    });
}

Shape response()
{
    return Shape::record({
        description(),
        {"status", Shape::integer(200, 599), "The HTTP status. The default is 429."},
        {"headers", Shape::mapOf(Shape::text()), "Headers to add or replace. An empty value removes one."},
        {"body", {}, "Text, or a JSON value. Either may hold ${placeholders}."},
        {"close",
         Shape::record({{"code", Shape::integer(1000, 4999), "The close code.", Presence::Required},
                        {"reason", Shape::text(), "The close reason. It may hold ${placeholders}."}}),
         "Close a WebSocket. A handshake is completed first, so that a browser sees the code."},
        {"reply",
         Shape::record(
             {{"body", {}, "Text, or a JSON value. Either may hold ${placeholders}.", Presence::Required},
              {"code", Shape::integer(0, 99999), "The code that events show for this reply."},
              {"event", Shape::text(),
               "For Socket.IO: the event that carries it, where no ack is asked for. The default is "
               "rate_limited."}}),
         "Answer a refused message with this one, and stay open."},
        {"drop", Shape::boolean(), "Say nothing: drop a message, or the connection of a request."},
    });
}

Shape cors()
{
    return Shape::record({
        {"origins", Shape::listOf(Shape::text(originSpelling)),
         "Web origins that may read the gateway's own responses. The default is *."},
        {"credentials", Shape::boolean(), "Let pages that send cookies read them too."},
        {"preflights", choiceOf(Cors::preflightNames),
         "Forward preflights free of charge (the default), answer them here, or count them."},
        {"maxAge", Shape::duration(0s),
         "How long a browser may remember a preflight answered here. The default is 10m."},
    });
}

} // namespace

const Shape &policyShape()
{
    static const Shape shape = Shape::record({
        {"$schema", Shape::text(), "Where an editor finds this schema."},
        {"version", Shape::integer(1, 1), "The version of the file format.", Presence::Required},
        description(),
        {"tenant", key(), "Whose traffic a request is, for tiers, charts and events. Written like a key."},
        {"token", Shape::listOf(Shape::textOf<TokenSource>()),
         "Where to look for a JWT or an API key, in order. The default is bearer."},
        {"identityHeaders",
         Shape::record(
             {{"tenant", Shape::text(ownHeaderSpelling),
               "The header that names the tenant, such as X-Tenant."},
              {"tier", Shape::text(ownHeaderSpelling), "The header that names its tier, such as X-Tier."}}),
         "What the upstream is told of the caller. A client's own headers of these names are dropped."},
        {"ipv6Prefix", Shape::integer(1, 128),
         "How many bits of an IPv6 address make one client. The default is 64."},
        {"headers", choiceOf(headerStyleNames),
         "The rate-limit headers that responses carry. The default is x-ratelimit."},
        {"shadow", Shape::boolean(), "Let every policy only watch, unless it says otherwise."},
        {"exempt", ranges(), "Address ranges that no limit applies to."},
        {"blocked", ranges(), "Address ranges that are always turned away."},
        {"cors", cors(), "What browsers are told."},
        {"tierClaim", Shape::text(),
         "A claim that holds a tier's name, or a number to compare with each tier's from."},
        {"defaultTier", Shape::text(), "The tier of a caller that has no other."},
        {"anonymousTier", Shape::text(),
         "The tier of a caller without a valid token, if not the default tier."},
        {"tiers", Shape::mapOf(tier()), "Named sets of limits."},
        {"responses", Shape::mapOf(response()), "Named responses that the gateway gives itself."},
        {"policies", Shape::mapOf(policy()),
         "Named limits. Routes that name the same one share its counters."},
        {"routes", Shape::listOf(route()),
         "The first that matches wins. A request that matches none is forwarded unlimited."},
    });
    return shape;
}

std::string policySchema()
{
    return writeJson(jsonSchemaOf(policyShape(), "Headgate policy file"));
}

} // namespace headgate
