// How the heads of messages change on their way through the gateway.
#pragma once

#include "core/config/settings/settings.h"
#include "core/limits/engine/decision.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

/// How many more proxies a TRACE or OPTIONS request may pass, if it says (RFC 9110, 7.6.2).
[[nodiscard]] std::optional<std::int64_t> forwardsLeft(const Request &request);

/// Fills in the head for the upstream, less the client's fields that `withheld` lists. `out` has no fields
/// yet.
void prepareUpstreamRequest(RequestHead &out, const MessageHead &head, const Request &request,
                            const Peer &peer, const UpstreamSettings &upstream,
                            std::string_view withheld = {});

/// Whether the upstream refuses by a limit of its own, which the gateway's rate-limit headers would
/// contradict.
[[nodiscard]] inline bool statesOwnLimits(const MessageHead &answer)
{
    return answer.status == 429;
}

/// The end-to-end fields of an upstream's answer.
void addUpstreamFields(HeaderList &fields, const MessageHead &head, const Decision &decision,
                       const Peer &peer, const UpstreamSettings &upstream);

} // namespace headgate
