// One request seen through one policy file: its route, who sent it, and what its keys are.
#pragma once

#include "core/limits/engine/payload.h"
#include "core/limits/engine/snapshot.h"

namespace headgate {

/// Owned by the thread that serves the request. It keeps its memory from one request to the next.
struct RequestContext {
    const Snapshot *snapshot = nullptr;
    Request request;
    Token token;
    Payload body; ///< As far as the route needs it.
    WallTime now; ///< Of the request or the message that is being decided.

    NormalPath path;
    const Route *route = nullptr;
    bool isPreflight = false; ///< Then `route` is that of the request which it announces.
    bool isExempt = false;
    bool isBlocked = false;
    std::string address; ///< The client's label.
    std::string tenant;  ///< A label; empty if the request names none.
    const Tier *tier = nullptr;
    std::string document; ///< The decoded path, unless a protocol names documents in its messages.
    const Payload *message = nullptr; ///< The one that is being decided, if any.
    std::string session;              ///< A label, where its protocol has sessions that span connections.
    /// The name of a key's header or query value that the request states twice, with different contents.
    /// The gateway and the upstream could each believe another one.
    mutable std::string ambiguity;

    /// Works out all the rest from `snapshot`, `request` and `token`.
    void identify();
    /// Works out the tenant and the tier again, for a token that came late.
    void identifyCaller();
    /// Whether one of the route's policies gives this caller's key a limit of 0 of its own.
    [[nodiscard]] bool hasBlockedKey() const;
    /// Whether this is a handshake whose token may still come, in a message.
    [[nodiscard]] bool awaitsToken() const;

    /// What the key `connection` counts by.
    [[nodiscard]] std::string_view connection() const
    {
        return session.empty() ? request.connection : session;
    }
    [[nodiscard]] RequestValue valueOf(const KeyPart &part) const;
    /// Whether the tenant that an access log states stands for `part`.
    [[nodiscard]] bool hasLogged(const KeyPart &part) const;
    /// The label of `key`. A part that the request lacks is replaced by the client's address.
    [[nodiscard]] std::string labelOf(const Key &key) const;
    /// What `policy` charges this caller for one event.
    [[nodiscard]] Charge chargeFor(const Policy &policy) const;

private:
    void readPath();
    void matchRoute();
    /// False if a part was lacking. `isJoined` says that `key` stands inside a longer one.
    bool appendLabel(std::string &out, const Key &key, bool isJoined = false) const;
};

} // namespace headgate
