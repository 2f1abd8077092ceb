// The first half of deciding: what an event would be charged. It is pure, and touches no store.
#pragma once

#include "core/limits/engine/subject.h"

namespace headgate {

/// When a route's policy is charged. A Hocuspocus socket names its token and its documents after its
/// handshake.
enum class Moment { Request, Token, Document };

struct Plan {
    /// What becomes of the event if no limit refuses it.
    enum class Course { Forward, Respond, AnswerPreflight, TurnAway, BadRequest };

    Course course = Course::Forward;
    bool isOfRequest = false;           ///< And not of a message.
    const Response *response = nullptr; ///< For `Respond` and `TurnAway`.
    std::string problem;                ///< For `BadRequest` and `TurnAway`: why.
    int status = 400;                   ///< For `BadRequest`.
    std::vector<Charge> charges;
    std::vector<const Policy *> policies; ///< One for each charge.

    [[nodiscard]] bool refusesAnyway() const
    {
        return course == Course::TurnAway || course == Course::BadRequest;
    }
    /// Empties the plan, and keeps its memory.
    void clear();
    /// Adds `charge`, unless its policy has no limit for this caller and nothing to hold.
    void add(const Policy &policy, Charge charge);
    /// Adds those of the route's policies that are due at `moment`.
    void addRoutePolicies(const Subject &subject, Moment moment);
    /// Adds a look at each policy that a response of this plan could mention.
    void observeMentioned(const Subject &subject);
    /// Sets the course for a caller without the token that its route requires.
    void turnAwayForToken(const Subject &subject, TokenState state);
    void turnAwayAsBlocked(const Subject &subject);
    /// Drops all charges.
    void refuseAsBad(int badStatus, std::string why);
};

/// Plans a request or a WebSocket handshake.
void planRequest(const Subject &subject, Plan &plan);

} // namespace headgate
