// The first half of deciding: what an event would be charged. It is pure, and touches no store.
#pragma once

#include "core/limits/engine/quote.h"
#include "core/limits/engine/request_context.h"

namespace headgate {

/// When a route's policy is charged. In some protocols, a socket names its token and its documents after its
/// handshake.
enum class Moment { Request, Token, Document };

struct Plan {
    /// What becomes of the event if no limit refuses it.
    enum class Disposition { Forward, Respond, AnswerPreflight, Deny, BadRequest };

    Disposition disposition = Disposition::Forward;
    bool isOfRequest = false;           ///< And not of a message.
    const Response *response = nullptr; ///< For `Respond` and `Deny`.
    std::string problem;                ///< For `BadRequest` and `Deny`: why.
    int status = 400;                   ///< For `BadRequest`.
    std::vector<Charge> charges;
    std::vector<const Policy *> policies; ///< One for each charge.
    std::vector<Quote> quotes;            ///< One for each charge that is provisional.

    [[nodiscard]] bool refusesAnyway() const
    {
        return disposition == Disposition::Deny || disposition == Disposition::BadRequest;
    }
    /// The charge for whose slots the request may wait in a queue.
    [[nodiscard]] std::optional<std::size_t> queuedCharge() const;
    /// Empties the plan, and keeps its memory.
    void clear();
    /// Adds `charge`, unless its policy has no limit for this caller and nothing to hold or to report.
    void add(const Policy &policy, Charge charge);
    /// Adds those of the route's policies that are due at `moment`.
    void addRoutePolicies(const RequestContext &context, Moment moment);
    /// Adds the charges of a rule that counts `parts` of a message. A policy that the plan has already pays
    /// for both.
    void addMessageRule(const RequestContext &context, const MessageRule &rule, const Payload &message,
                        const std::optional<Payload::Parts> &parts);
    /// Adds those of the route's message rules that match the request's body.
    void addRulesOfBody(const RequestContext &context);
    /// Adds a check of the ban of each of these policies that the plan lacks, as far as its key is known.
    void checkBans(const RequestContext &context, std::span<const std::size_t> indexes);
    /// Adds a look at each policy that a response of this plan could mention.
    void observeMentioned(const RequestContext &context);
    /// Sets the disposition for a caller without the token that its route requires.
    void denyForToken(const RequestContext &context, TokenState state);
    void denyAsBlocked(const RequestContext &context);
    /// Drops all charges.
    void refuseAsBad(int badStatus, std::string why);

private:
    /// Whether the policy refuses what it cannot read.
    [[nodiscard]] bool isBinding(const Policy &policy, const Charge &charge) const;
    /// These are false if the request has been refused as bad.
    bool readBody(const RequestContext &context, const Policy &policy, Charge &charge);
    bool checkBody(const RequestContext &context, const Policy &policy, const Charge &charge);
    void reserve(const RequestContext &context, const Policy &policy, Charge &charge);
};

/// For what a policy would refuse as unreadable, where it refuses nothing. A calendar's counts may be billed.
[[nodiscard]] inline Count unreadableCost(const Policy &policy, const Cost &cost)
{
    return policy.billing ? cost.amount : highestLimit;
}

/// Plans a request or a WebSocket handshake.
void planRequest(const RequestContext &context, Plan &plan);

} // namespace headgate
