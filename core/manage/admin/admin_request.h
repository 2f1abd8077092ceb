// A request of the admin API and its answer, and how a body or a query is read into a plain value.
#pragma once

#include "core/config/document/record.h"

#include <functional>

namespace headgate {

struct AdminReply {
    int status = 200;
    std::string body;
    std::string_view contentType = "application/json";
    std::string headers; ///< Whole lines.
    std::string change;  ///< What the request has changed, for the log. It holds no key.

    [[nodiscard]] static AdminReply of(const Node &value);
    [[nodiscard]] static AdminReply failure(int status, const Error &error);
};

struct AdminRequest {
    std::string id; ///< What stands for `{id}` in the route's path.
    std::string query;
    std::string body;
    std::function<void(AdminReply)> answer;
    std::string client; ///< Its address.
    bool isReadOnly = false;
};

/// An error as the API writes it.
[[nodiscard]] Node nodeOf(const Error &error);

Result<Node> bodyWith(const AdminRequest &request, std::initializer_list<std::string_view> required);
/// A parameter that is a list in `defaults` may be repeated.
[[nodiscard]] Node parametersOf(std::string query, const Node &defaults);

/// These three answer the request themselves if there is no value.
template <typename T>
std::optional<T> orRefuse(const AdminRequest &request, Result<T> value)
{
    if (value)
        return *std::move(value);
    request.answer(AdminReply::failure(400, value.error()));
    return std::nullopt;
}

/// `value`, unless it asks for too many rows.
template <typename T>
Result<T> bounded(Result<T> value)
{
    if constexpr (requires { value->count; }) {
        constexpr std::size_t maxRows = 10'000;
        if (value && value->count > maxRows)
            return Error{.message = concat(R"("count" must be at most )", maxRows), .field = "count"};
    }
    return value;
}

template <typename T>
std::optional<T> bodyOf(const AdminRequest &request, std::initializer_list<std::string_view> required = {})
{
    const Result<Node> body = bodyWith(request, required);
    return orRefuse(request, bounded<T>(body ? fromNode<T>(*body) : body.error()));
}

template <typename T>
std::optional<T> queryOf(const AdminRequest &request)
{
    Result<T> query = fromNode<T>(parametersOf(request.query, toNode(T())));
    if (!query)
        query = Error{.message = query.error().message, .field = query.error().field};
    return orRefuse(request, bounded(std::move(query)));
}

} // namespace headgate
