#include "core/limits/engine/plan.h"

namespace headgate {

void Plan::clear()
{
    course = Course::Forward;
    response = nullptr;
    problem.clear();
    charges.clear();
    policies.clear();
}

void Plan::add(const Policy &policy, Charge charge)
{
    if (charge.quota.limit == unlimited && charge.quota.algorithm != Algorithm::Concurrency)
        return;
    charges.push_back(std::move(charge));
    policies.push_back(&policy);
}

void Plan::observeMentioned(const Subject &subject)
{
    const PolicyFile &file = subject.snapshot->file();
    const auto observe = [&](const Response &mentioning) {
        for (const std::size_t index : mentioning.observedPolicies) {
            const Policy &policy = file.policies[index];
            if (contains(policies, &policy))
                continue;
            charges.push_back(subject.chargeFor(policy));
            charges.back().mode = Charge::Mode::Observe;
            policies.push_back(&policy);
        }
    };
    for (std::size_t i = 0, charged = policies.size(); i < charged; ++i)
        observe(file.responses[policies[i]->response]);
    if (response)
        observe(*response);
}

void Plan::turnAwayForToken(const Subject &subject, TokenState state)
{
    course = Course::TurnAway;
    // A client that is told that its token is invalid logs its user out, so an outage is not said that way.
    const bool isOutage = state == TokenState::Unchecked || state == TokenState::Unavailable;
    response = &subject.snapshot->file().responses[isOutage                      ? UnavailableResponse
                                                   : state == TokenState::Absent ? MissingTokenResponse
                                                                                 : InvalidTokenResponse];
    problem = explanationOf(state);
}

void Plan::turnAwayAsBlocked(const Subject &subject)
{
    course = Course::TurnAway;
    response = &subject.snapshot->file().responses[BlockedResponse];
    problem = subject.isBlocked ? "the address is blocked" : "the key is blocked";
}

void Plan::refuseAsBad(int badStatus, std::string why)
{
    clear();
    course = Course::BadRequest;
    status = badStatus;
    problem = std::move(why);
}

void Plan::addRoutePolicies(const Subject &subject, Moment moment)
{
    if (!subject.route || subject.isExempt)
        return;
    const bool isHandshake = subject.request.websocket;
    const bool tokenComesLate = moment == Moment::Token || subject.awaitsToken();
    for (const std::size_t index : subject.route->policies) {
        const Policy &policy = subject.snapshot->file().policies[index];
        Moment due = tokenComesLate && policy.needsToken ? Moment::Token : Moment::Request;
        if (isHandshake && policy.needsDocument && subject.route->framing == Framing::Hocuspocus)
            due = Moment::Document;
        // A caller without its token still spends the limits that need none, so that guessing is limited.
        const bool isSpared = course == Course::TurnAway &&
                              (policy.needsToken || policy.quota.algorithm == Algorithm::Concurrency);
        if (due != moment || isSpared)
            continue;
        Charge charge = subject.chargeFor(policy);
        // A handshake has no body to price, and no answer to add a warning to.
        if (policy.cost.by != Cost::By::Count) {
            const std::optional<Count> cost =
                isHandshake ? 0 : subject.body.costOf(policy.cost, policy.cost.bodyFields);
            const bool isBinding =
                !policy.shadow && charge.quota.limit != unlimited && course != Course::TurnAway;
            if (const auto &fault = subject.body.fault();
                fault && isBinding && !policy.cost.bodyFields.empty())
                return refuseAsBad(fault->status, std::string(fault->message));
            if (!cost && isBinding)
                return refuseAsBad(415, "The body must be JSON");
            charge.cost = cost.value_or(highestLimit);
        }
        if (isHandshake)
            charge.warning.reset();
        add(policy, std::move(charge));
    }
}

namespace {

void planRoute(const Subject &subject, const Route &route, Plan &plan)
{
    if ((route.requireToken && !subject.token.isValid() && !subject.awaitsToken()) ||
        (subject.token.state == TokenState::Unavailable && !subject.isExempt)) {
        plan.turnAwayForToken(subject, subject.token.state);
    } else if (route.respond) {
        plan.course = Plan::Course::Respond;
        plan.response = &subject.snapshot->file().responses[*route.respond];
    }
    plan.addRoutePolicies(subject, Moment::Request);
}

} // namespace

void planRequest(const Subject &subject, Plan &plan)
{
    const PolicyFile &file = subject.snapshot->file();
    plan.clear();
    plan.isOfRequest = true;
    if (subject.isBlocked) {
        plan.turnAwayAsBlocked(subject);
    } else if (!subject.path.wellFormed) {
        return plan.refuseAsBad(400, "The path has a bad percent escape");
    } else if (subject.path.isAmbiguous) {
        return plan.refuseAsBad(400, "The path mixes .. with a semicolon or a backslash");
    } else if (subject.isPreflight) {
        // A browser hides the answer to a refused preflight, so it would never see the real request's 429.
        if (file.cors.preflights == Cors::Preflights::Answer || (subject.route && subject.route->respond))
            plan.course = Plan::Course::AnswerPreflight;
    } else if (subject.route) {
        planRoute(subject, *subject.route, plan);
    }
    plan.observeMentioned(subject);
    if (!subject.ambiguity.empty() && plan.course != Plan::Course::TurnAway)
        plan.refuseAsBad(400, concat(subject.ambiguity, " is given twice, with different values"));
}

} // namespace headgate
