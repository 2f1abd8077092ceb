// What the engine needs to know of a request. The views belong to whoever parsed it.
#pragma once

#include "core/base/header_field.h"
#include "core/base/ip_address.h"
#include "core/config/policy/key.h"

namespace headgate {

/// A value that a request may lack, or may state twice with different contents.
struct RequestValue {
    std::string text; ///< Empty if it is absent.
    bool ambiguous = false;

    void offer(std::string candidate);
};

inline constexpr std::string_view requestIdHeader = "X-Request-Id";

struct Request {
    std::string_view method;
    std::string_view target; ///< The path and the query, as sent.
    std::string_view host;
    HeaderFields headers;
    IpAddress client;
    bool websocket = false;
    std::string_view connection;   ///< Names the client's connection, among those of all nodes.
    bool isRecorded = false;       ///< Its values are those that a recording keeps.
    std::string_view id;           ///< Empty unless the request is a live one.
    std::string_view loggedTenant; ///< An access log has these two in place of what they were read from.
    std::string_view loggedTier;
    bool isHttp2 = false;
    bool isGrpc = false;

    [[nodiscard]] std::string_view path() const
    {
        return target.substr(0, std::min(target.find('?'), target.find('#')));
    }
    /// The host without its port or a final dot.
    [[nodiscard]] std::string_view hostName() const;

    /// Whether an upstream may take `field` for the header `name`. CGI and its heirs read `_` as `-`, and no
    /// upstream gets a header that `Connection` names.
    [[nodiscard]] bool states(const HeaderField &field, std::string_view name) const;

    /// The value of `field`, with the scheme of credentials in its usual spelling.
    [[nodiscard]] static std::string valueOf(const HeaderField &field);

    [[nodiscard]] RequestValue header(std::string_view name) const;
    [[nodiscard]] RequestValue query(std::string_view name) const;
    [[nodiscard]] RequestValue cookie(std::string_view name) const;
    /// The subprotocols that a WebSocket handshake offers, in order.
    [[nodiscard]] std::vector<std::string_view> subprotocols() const;

    /// The token in the first of `sources` that has one.
    [[nodiscard]] RequestValue token(std::span<const TokenSource> sources) const;
};

} // namespace headgate
