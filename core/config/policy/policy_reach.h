// Edits to the routes of a policy document, which decide what traffic a policy applies to.
#pragma once

#include "core/base/result.h"
#include "core/config/document/node.h"

namespace headgate {

/// Requests include the handshakes of sockets.
enum class Limited { Requests, Messages, Sockets };

/// What a policy is to apply to.
struct Reach {
    std::string method; ///< Empty for any.
    std::string path;
    Limited what = Limited::Requests;
    /// For messages: the name of their framing, if they are Socket.IO's or JSON-RPC's, which requests carry
    /// too.
    std::string framing;
    std::vector<std::string> calls; ///< Then, the events or the methods. Empty for all.
};

/// Such as `post-login`.
[[nodiscard]] std::string policyNameFor(const Reach &reach);
/// Has the policy `name` apply to `reach`. Each route that takes that traffic today gets a narrower copy
/// ahead of it, so it keeps its token check, its upstream and its other limits. A narrower route whose
/// `policies` are an empty list, as for a health check, stays free. Here the document must be valid.
Status applyPolicyTo(Node &document, const std::string &name, const Reach &reach);
/// Whether the route names the policy for its requests, or else for its messages.
[[nodiscard]] std::optional<Limited> useOfPolicy(const Node &route, const std::string &name);
/// Unless the route names it for that already.
void addPolicyTo(Node &route, const std::string &name, Limited what);
/// Has those of the policy's routes ask for usage whose paths are of OpenAI's chat format. Other APIs refuse
/// a request that does.
void askForUsageOfChats(Node &document, const std::string &policy);
/// With it goes each message rule that has no other policy.
void removePolicyFrom(Node &route, const std::string &name);

} // namespace headgate
