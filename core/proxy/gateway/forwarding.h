// How the heads of messages change on their way through the gateway.
#pragma once

#include "core/config/settings/settings.h"
#include "core/limits/engine/decision.h"
#include "core/proxy/gateway/peer.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

/// How many more proxies a TRACE or OPTIONS request may pass, if it says (RFC 9110, 7.6.2).
[[nodiscard]] std::optional<std::int64_t> forwardsLeft(const Request &request);

/// Fills in the head for the upstream, less the client's fields that `withheld` lists or that pose as those
/// of `identity`. `out` has no fields yet.
void prepareUpstreamRequest(RequestHead &out, const MessageHead &head, const Request &request,
                            const Peer &peer, const UpstreamServer &upstream, const IdentityHeaders &identity,
                            std::string_view withheld);
/// The caller's tenant and tier, as far as it has them and the policy file asks for them.
void addIdentityFields(HeaderList &fields, const RequestContext &context);
/// Leaves the upstream only the codings in which the gateway can read a cost.
void askForReadableAnswer(HeaderList &fields);
/// For a request's trailers.
[[nodiscard]] HeaderList withoutIdentityFields(const HeaderList &fields, const IdentityHeaders &identity);

/// Whether the upstream refuses by a limit of its own, which the gateway's rate-limit headers would
/// contradict.
[[nodiscard]] inline bool statesOwnLimits(int status)
{
    return status == 429;
}

/// The end-to-end fields of an upstream's answer.
void addUpstreamFields(HeaderList &fields, const MessageHead &head, const Decision &decision,
                       const Peer &peer, const UpstreamServer &upstream);

/// The same for an answer that was kept, whose fields are all end-to-end.
[[nodiscard]] HeaderList keptFieldsForClient(const HeaderList &kept, int status, const Decision &decision,
                                             const Peer &peer, const UpstreamServer &upstream);

} // namespace headgate
