#include "core/proxy/gateway/grpc.h"

#include "core/config/document/json.h"

namespace headgate {

namespace {

enum GrpcStatus {
    Unknown = 2,
    PermissionDenied = 7,
    ResourceExhausted = 8,
    Unimplemented = 12,
    Internal = 13,
    Unavailable = 14,
    Unauthenticated = 16
};

/// As gRPC's own table has them, but for the statuses that say "too much".
GrpcStatus grpcStatusOf(int status)
{
    switch (status) {
    case 400:
        return Internal;
    case 401:
        return Unauthenticated;
    case 403:
        return PermissionDenied;
    case 404:
        return Unimplemented;
    case 413:
    case 429:
    case 431:
        return ResourceExhausted;
    case 408:
    case 502:
    case 503:
    case 504:
        return Unavailable;
    default:
        return Unknown;
    }
}

std::string grpcMessageOf(std::string_view body)
{
    constexpr std::size_t longest = 512;
    const Result<Node> json = readJson(body, JsonDialect::Strict);
    const Node *stated = json ? json->find("message") : nullptr;
    std::string encoded;
    for (const char c : truncated(trimmed(stated ? stated->text : body), longest))
        encoded += c >= ' ' && c <= '~' && c != '%' ? std::string(1, c) : '%' + upperCased(toHex({&c, 1}));
    return encoded;
}

} // namespace

Answer grpcAnswer(const Answer &answer, bool isRefusal)
{
    Answer recast{200};
    std::optional<std::int64_t> seconds;
    answer.headers.forEach([&](const HeaderField &field) {
        if (field.is("Retry-After"))
            seconds = parseInteger(field.value);
        if (!field.is("Content-Type"))
            recast.headers.add(field.name, field.value);
    });
    recast.headers.add("content-type", "application/grpc");
    const auto addUnlessStated = [&recast, stated = answer.headers.fields()](std::string_view name,
                                                                             const auto &value) {
        if (!findHeader(stated, name))
            recast.headers.add(name, value);
    };
    addUnlessStated("grpc-status", isRefusal ? ResourceExhausted : grpcStatusOf(answer.status));
    addUnlessStated("grpc-message", grpcMessageOf(answer.body));
    // A wait below zero tells a client not to try again.
    if (seconds || isRefusal)
        addUnlessStated("grpc-retry-pushback-ms",
                        seconds ? std::clamp<std::int64_t>(*seconds, 0, INT32_MAX / 1000) * 1000 : -1);
    return recast;
}

} // namespace headgate
