#include "core/observe/telemetry/shown_text.h"

#include "core/limits/engine/framing/framing.h"
#include "core/limits/engine/request_context.h"

namespace headgate {

namespace {

/// A request can miss the secret's route, by its method or by a further segment, and hold the secret all the
/// same.
bool mayHold(const RequestContext &context, const Snapshot::SecretSegment &secret)
{
    const std::span<const PathPattern::Segment> own =
        context.route ? context.route->path.segments : std::span<const PathPattern::Segment>();
    if ((secret.index < own.size() && own[secret.index].isLiteral()) ||
        context.path.segment(secret.index).empty())
        return false;
    for (std::size_t i = 0; i < secret.index; ++i) {
        const PathPattern::Segment &wanted = secret.route->path.segments[i];
        if (wanted.isLiteral() && wanted.text != context.path.segment(i))
            return false;
    }
    return true;
}

} // namespace

std::string_view findJwt(std::string_view text)
{
    // A JWT starts with `eyJ`, and so does the end of a word such as `keyJar`. No JWT's header is that short.
    constexpr std::size_t shortestHeader = 16;
    const auto inToken = [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c == '.'; };
    for (std::size_t start = 0; (start = text.find("eyJ")) != std::string_view::npos;) {
        text.remove_prefix(start);
        const std::string_view word(text.begin(), std::ranges::find_if_not(text, inToken));
        if (word.size() >= shortestHeader || std::ranges::count(word, '.') >= 2)
            return word;
        text.remove_prefix(word.size());
    }
    return {};
}

std::string shownText(std::string_view text)
{
    constexpr std::size_t longest = 400;
    std::string out;
    for (std::string_view token; out.size() < longest && !(token = findJwt(text)).empty();) {
        const auto start = static_cast<std::size_t>(token.data() - text.data());
        if (start >= longest)
            break;
        appendPrintable(out, text.substr(0, start));
        out += "[token]";
        text.remove_prefix(start + token.size());
    }
    if (out.size() < longest)
        appendPrintable(out, truncated(trimmed(text), longest));
    return out;
}

std::string shownPath(const RequestContext &context)
{
    const std::span<const Snapshot::SecretSegment> secrets = context.snapshot->secretSegments();
    auto secret = std::ranges::find(secrets, context.route, &Snapshot::SecretSegment::route);
    if (secret == secrets.end())
        secret = std::ranges::find_if(secrets, std::bind_front(mayHold, std::cref(context)));
    if (secret != secrets.end())
        return secret->route->label.substr(secret->route->label.find('/'));
    return shownText(context.request.path());
}

std::string_view shownProtocol(const RequestContext &context)
{
    const Request &request = context.request;
    if (request.isGrpc)
        return "grpc";
    if (const Route *route = context.route;
        route && route->framing &&
        (request.websocket || route->bodyIsMessage || Framing::of(route).isPolled()))
        return framingNames.at(static_cast<std::size_t>(*route->framing));
    return request.websocket ? "websocket" : request.isHttp2 ? "http/2" : "";
}

std::string shownCall(const RequestContext &context)
{
    constexpr std::size_t longest = 80;
    const Route *route = context.route;
    const Payload *message = context.message                 ? context.message
                             : route && route->bodyIsMessage ? &context.body
                                                             : nullptr;
    return message && route && route->framing
               ? shownText(truncated(Framing::of(route).callOf(*message), longest))
               : "";
}

} // namespace headgate
