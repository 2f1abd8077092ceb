// The status codes with which a WebSocket ends (RFC 6455, 7.4, and IANA's registry).
#pragma once

#include <cstddef>

namespace headgate {

enum CloseCode : int {
    GoingAway = 1001,
    ProtocolError = 1002,
    NoStatus = 1005, ///< The close frame is empty.
    Abnormal = 1006, ///< There is no close frame.
    InvalidPayload = 1007,
    PolicyViolation = 1008,
    MessageTooBig = 1009,
    TryAgainLater = 1013,
    BadGateway = 1014,
};

inline constexpr std::size_t longestCloseReason = 123;

[[nodiscard]] constexpr bool isSendableCloseCode(int code)
{
    return (code >= 1000 && code <= 1003) || (code >= 1007 && code <= 1014) || (code >= 3000 && code <= 4999);
}

} // namespace headgate
