#include "core/limits/engine/request.h"

#include "core/limits/engine/form_search.h"

namespace headgate {
namespace {

RequestValue tokenFrom(const Request &request, const TokenSource &source)
{
    constexpr std::string_view scheme = "Bearer ";
    RequestValue value;
    switch (source.kind) {
    case TokenSource::Kind::Bearer:
    case TokenSource::Kind::Header:
        value = request.header(source.kind == TokenSource::Kind::Bearer ? "Authorization"
                                                                        : std::string_view(source.name));
        if (startsWithIgnoringCase(value.text, scheme))
            value.text.erase(0, value.text.find_first_not_of(' ', scheme.size()));
        else if (source.kind == TokenSource::Kind::Bearer)
            value.text.clear();
        break;
    case TokenSource::Kind::Query:
        return request.query(source.name);
    case TokenSource::Kind::Cookie:
        return request.cookie(source.name);
    case TokenSource::Kind::Subprotocol:
        const std::vector<std::string_view> offered = request.subprotocols();
        for (std::size_t i = 1; i < offered.size(); ++i) {
            if (offered[i - 1] == source.name)
                value.offer(std::string(offered[i]));
        }
    }
    return value;
}

} // namespace

void RequestValue::offer(std::string candidate)
{
    if (text.empty())
        text = std::move(candidate);
    else if (!candidate.empty() && candidate != text)
        ambiguous = true;
}

std::string_view Request::hostName() const
{
    std::string_view name = host.ends_with(']') ? host : host.substr(0, host.rfind(':'));
    if (name.ends_with('.'))
        name.remove_suffix(1);
    return name;
}

bool Request::states(const HeaderField &field, std::string_view name) const
{
    const auto folded = [](char c) { return c == '_' ? '-' : toLower(c); };
    return std::ranges::equal(field.name, name, {}, folded, folded) &&
           std::none_of(headers.begin(), headers.end(), [&field](const HeaderField &other) {
               return other.is("Connection") && listHas(other.value, field.name);
           });
}

std::string Request::valueOf(const HeaderField &field)
{
    // RFC 9110, 11.4 allows a scheme in any letter case, and any number of spaces behind it.
    for (const std::string_view scheme : {"Bearer ", "Basic "}) {
        if (field.is("Authorization") && startsWithIgnoringCase(field.value, scheme))
            return concat(scheme, trimmed(field.value.substr(scheme.size())));
    }
    return std::string(field.value);
}

RequestValue Request::header(std::string_view name) const
{
    RequestValue value;
    for (const HeaderField &field : headers) {
        if (states(field, name))
            value.offer(valueOf(field));
    }
    return value;
}

RequestValue Request::query(std::string_view name) const
{
    RequestValue value;
    std::string_view pairs = target.substr(0, target.find('#'));
    takeUntil(pairs, '?');
    while (!pairs.empty()) {
        std::string_view pair = takeUntil(pairs, '&');
        if (formDecoded(takeUntil(pair, '=')) == name)
            value.offer(formDecoded(pair));
    }
    return value;
}

RequestValue Request::cookie(std::string_view name) const
{
    // Browsers do send two cookies of one name, the more specific first (RFC 6265, 5.4), so the first counts.
    for (const HeaderField &field : headers) {
        for (std::string_view pairs = states(field, "Cookie") ? field.value : ""; !pairs.empty();) {
            std::string_view pair = takeUntil(pairs, ';');
            if (trimmed(takeUntil(pair, '=')) != name)
                continue;
            pair = trimmed(pair);
            if (pair.size() >= 2 && pair.starts_with('"') && pair.ends_with('"'))
                pair = pair.substr(1, pair.size() - 2);
            RequestValue value;
            appendPercentDecoded(value.text, pair);
            return value;
        }
    }
    return {};
}

std::vector<std::string_view> Request::subprotocols() const
{
    std::vector<std::string_view> offered;
    for (const HeaderField &field : headers) {
        for (std::string_view list = field.is("Sec-WebSocket-Protocol") ? field.value : ""; !list.empty();)
            offered.push_back(trimmed(takeUntil(list, ',')));
    }
    return offered;
}

RequestValue Request::token(std::span<const TokenSource> sources) const
{
    for (const TokenSource &source : sources) {
        if (RequestValue value = tokenFrom(*this, source); !value.text.empty() || value.ambiguous)
            return value;
    }
    return {};
}

} // namespace headgate
