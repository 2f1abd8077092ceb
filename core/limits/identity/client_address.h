// Whose address a request counts against.
#pragma once

#include "core/base/address_range.h"
#include "core/base/header_field.h"

namespace headgate {

/// Follows `header` from the right for as long as each hop is a trusted proxy. What lies further
/// left was written by the client. An entry that is no address ends the walk at the proxy that wrote it.
/// `Forwarded` is read as RFC 7239 has it, and any other as a list of addresses.
[[nodiscard]] IpAddress clientAddress(const IpAddress &peer, HeaderFields headers,
                                      std::span<const AddressRange> trustedProxies,
                                      std::string_view header = "X-Forwarded-For");

} // namespace headgate
