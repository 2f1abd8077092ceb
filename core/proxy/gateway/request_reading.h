// From a parsed head to the request that the engine decides on.
#pragma once

#include "core/base/address_range.h"
#include "core/limits/engine/request.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

inline constexpr int upgradeRequired = 426;

/// Fills in `request`, whose views point into the arguments, or says why RFC 9112 has it refused.
/// `spareTarget` holds the target if that had to be rewritten.
[[nodiscard]] std::optional<MessageReader::Fault> readRequest(const MessageHead &head, const Peer &peer,
                                                              std::span<const AddressRange> trustedProxies,
                                                              std::string &spareTarget, Request &request);

} // namespace headgate
