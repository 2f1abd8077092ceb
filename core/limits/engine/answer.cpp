#include "core/limits/engine/answer.h"

#include "core/base/clock.h"
#include "core/base/close_code.h"
#include "core/config/document/json.h"
#include "core/limits/engine/cors.h"
#include "core/limits/engine/limit_headers.h"

#include <cmath>
#include <random>

namespace headgate {
namespace {

/// Version 4 (RFC 9562). It only has to be unique, not unguessable.
std::string freshUuid()
{
    thread_local std::mt19937_64 random = [] {
        std::random_device device;
        std::seed_seq seeds{device(), device(), device(), device()};
        return std::mt19937_64(seeds);
    }();
    std::array<char, 16> bytes{};
    for (std::size_t i = 0, bits = 0; i < bytes.size(); ++i, bits >>= 8) {
        bits = i % 4 == 0 ? static_cast<std::size_t>(random()) : bits;
        bytes[i] = static_cast<char>(bits);
    }
    bytes[6] = static_cast<char>((bytes[6] & 0x0f) | 0x40);
    bytes[8] = static_cast<char>((bytes[8] & 0x3f) | 0x80);
    std::string uuid = toHex({bytes.data(), bytes.size()});
    for (const int dash : {8, 13, 18, 23})
        uuid.insert(dash, 1, '-');
    return uuid;
}

struct Values {
    const Decision &decision;
    WallTime now;
    std::string_view message;
    mutable std::string uuid; ///< One for all of an answer.

    void render(std::string &out, const Template &text) const
    {
        text.render(out, [this](const Placeholder &placeholder) { return of(placeholder); });
    }

    [[nodiscard]] Node ofMessage(std::string_view field) const
    {
        constexpr std::size_t largestEchoed = 1 << 20;
        const Result<Node> root =
            readJson(message.size() > largestEchoed ? "" : message, JsonDialect::Lenient);
        const Node *value = root ? root->findPath(field) : nullptr;
        return value ? *value : Node();
    }

    [[nodiscard]] std::optional<std::size_t> chargeOf(const Placeholder &placeholder) const
    {
        if (!placeholder.namesPolicy())
            return decision.refusedBy ? decision.refusedBy : decision.nearest;
        for (std::size_t i = 0; i < decision.plan.policies.size(); ++i) {
            if (decision.plan.policies[i]->name == placeholder.argument)
                return i;
        }
        return std::nullopt;
    }

    [[nodiscard]] Node ofLimit(Variable variable, std::size_t index) const
    {
        const Charge &charge = decision.plan.charges[index];
        const Count used = decision.outcome.verdicts[index].used;
        const bool isLimited = charge.quota.limit != unlimited;
        const double percent = percentUsed(used, charge.quota.capacity());
        if (!decision.outcome.verdicts[index].isKnown && variable > Variable::Limit &&
            variable <= Variable::Reset)
            return {};
        switch (variable) {
        case Variable::Limit:
            return isLimited ? Node::ofInteger(charge.quota.limit) : Node();
        case Variable::Used:
            return Node::ofInteger(used);
        case Variable::Remaining:
            return isLimited ? Node::ofInteger(decision.remainingOf(index)) : Node();
        case Variable::Percent:
            return {Node::Kind::Number,
                    concat(std::llround(percent * 10) / 10, '.', std::llround(percent * 10) % 10)};
        case Variable::Status:
            return Node::ofText(nameOf(bandOf(percent)));
        case Variable::Reset:
            return Node::ofInteger(decision.resetSecondOf(index, now));
        case Variable::Window:
            return Node::ofInteger(secondsRoundedUp(decision.windowOf(index)));
        case Variable::Policy:
            return Node::ofText(decision.plan.policies[index]->name);
        default:
            return Node::ofText(charge.counter.key);
        }
    }

    [[nodiscard]] Node of(const Placeholder &placeholder) const
    {
        const RequestContext &context = decision.context;
        const auto orNull = [](const Node *node) { return node ? *node : Node(); };
        switch (placeholder.variable) {
        case Variable::RetryAfter: {
            const std::optional<std::int64_t> seconds = decision.retryAfter(now);
            return seconds ? Node::ofInteger(*seconds) : Node();
        }
        case Variable::Tenant:
            return context.tenant.empty() ? Node() : Node::ofText(context.tenant);
        case Variable::Tier:
            return context.tier ? Node::ofText(context.tier->name) : Node();
        case Variable::Ip:
            return Node::ofText(context.request.client.text());
        case Variable::Method:
            return Node::ofText(context.request.method);
        case Variable::Path:
            return Node::ofText(context.request.path());
        case Variable::Uuid:
            return Node::ofText(uuid.empty() ? uuid = freshUuid() : uuid);
        case Variable::Timestamp:
            return Node::ofText(formatIsoTime(now));
        case Variable::RequestId:
            return context.request.id.empty() ? Node() : Node::ofText(context.request.id);
        case Variable::Claim:
            return orNull(context.token.claim(placeholder.argument));
        case Variable::Message:
            return ofMessage(placeholder.argument);
        default:
            const std::optional<std::size_t> charge = chargeOf(placeholder);
            return charge ? ofLimit(placeholder.variable, *charge) : Node();
        }
    }
};

} // namespace

SocketReply renderReply(const Decision &decision, WallTime now, std::string_view message)
{
    const Response &response = *decision.response;
    SocketReply reply{response.reply ? response.reply->code : response.status};
    Values{decision, now, message}.render(reply.text, response.reply ? response.reply->text : response.body);
    return reply;
}

SocketReply renderClose(const Decision &decision, WallTime now)
{
    const Response &response = *decision.response;
    if (response.drop)
        return {Abnormal};
    if (!response.close && &response == &decision.context.snapshot->file().responses[UnavailableResponse])
        return {TryAgainLater, "The limit cannot be checked now"};
    if (!response.close)
        return {PolicyViolation, decision.refusedBy ? "Rate limit exceeded" : decision.plan.problem};
    SocketReply reply{response.close->code};
    Values{decision, now}.render(reply.text, response.close->text);
    reply.text.resize(truncated(reply.text, longestCloseReason).size());
    return reply;
}

void renderAnswer(const Decision &decision, WallTime now, Answer &answer)
{
    const Cors &cors = decision.context.snapshot->file().cors;
    const HeaderFields request = decision.context.request.headers;
    answer.headers.clear();
    answer.body.clear();
    const std::string_view id = decision.context.request.id;
    if (!id.empty())
        answer.headers.add(requestIdHeader, id);
    if (decision.plan.disposition == Plan::Disposition::BadRequest) {
        answer = errorAnswer(decision.plan.status, decision.plan.problem, cors, request, id);
        if (answer.status == 415)
            answer.headers.add("Accept-Encoding", readableCodings);
        return;
    }
    if (decision.plan.disposition == Plan::Disposition::AnswerPreflight) {
        answer.status = 204;
        return addPreflightHeaders(answer.headers, cors, request);
    }

    const Response &response = *decision.response;
    answer.status = response.status;
    addLimitHeaders(answer.headers, decision, now);
    if (const std::optional<std::int64_t> seconds = decision.retryAfter(now); seconds && decision.refusedBy)
        answer.headers.add("Retry-After", *seconds);
    const Values values{decision, now};
    bool statesCors = false;
    bool statesCaching = false;
    for (const Response::Header &header : response.headers) {
        statesCors = statesCors || equalsIgnoringCase(header.name, "Access-Control-Allow-Origin");
        statesCaching = statesCaching || equalsIgnoringCase(header.name, "Cache-Control");
        answer.headers.remove(header.name);
        std::string value;
        values.render(value, header.value);
        const bool isNoWait = value.empty() && equalsIgnoringCase(header.name, "Retry-After");
        if (!header.value.empty() && !isNoWait)
            answer.headers.add(header.name, value);
    }
    if (!statesCors)
        addCorsHeaders(answer.headers, cors, request);
    if (!statesCaching && (decision.refuses() || response.status >= 400))
        forbidCaching(answer.headers);
    if (!response.contentType.empty())
        answer.headers.add("Content-Type", response.contentType);
    values.render(answer.body, response.body);
}

Answer errorAnswer(int status, std::string_view message, const Cors &cors, HeaderFields request,
                   std::string_view requestId)
{
    Answer answer{status, {}, concat(message, '\n')};
    if (!requestId.empty())
        answer.headers.add(requestIdHeader, requestId);
    addCorsHeaders(answer.headers, cors, request);
    forbidCaching(answer.headers);
    answer.headers.add("Content-Type", "text/plain; charset=utf-8");
    // RFC 9110, 15.5.6 and 15.5.22
    if (status == 405)
        answer.headers.add("Allow", "GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS");
    if (status == 426) {
        answer.headers.add("Upgrade", "websocket");
        answer.headers.add("Connection", "Upgrade");
        answer.headers.add("Sec-WebSocket-Version", 13);
    }
    return answer;
}

} // namespace headgate
