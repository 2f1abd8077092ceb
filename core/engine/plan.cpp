#include "core/engine/plan.h"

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

void Plan::turnAwayForToken(const Subject &subject)
{
    const bool isAbsent = subject.token.state == TokenState::Absent;
    course = Course::TurnAway;
    response = &subject.snapshot->file().responses[isAbsent ? MissingTokenResponse : InvalidTokenResponse];
    problem = explanationOf(subject.token.state);
}

namespace {

void planRoute(const Subject &subject, const Route &route, Plan &plan)
{
    const PolicyFile &file = subject.snapshot->file();
    const bool lacksToken = route.requireToken && !subject.token.isValid();
    if (lacksToken) {
        plan.turnAwayForToken(subject);
    } else if (route.respond) {
        plan.course = Plan::Course::Respond;
        plan.response = &file.responses[*route.respond];
    }
    if (subject.isExempt)
        return;
    // A caller without its token still spends the limits that need none, so that guessing is limited.
    for (const std::size_t index : route.policies) {
        const Policy &policy = file.policies[index];
        if (!lacksToken || !(policy.needsToken || policy.quota.algorithm == Algorithm::Concurrency))
            plan.add(policy, subject.chargeFor(policy));
    }
}

} // namespace

void planRequest(const Subject &subject, Plan &plan)
{
    const PolicyFile &file = subject.snapshot->file();
    const auto refuseAsBad = [&plan](std::string problem) {
        plan.clear();
        plan.course = Plan::Course::BadRequest;
        plan.problem = std::move(problem);
    };

    plan.clear();
    if (anyCovers(file.blocked, subject.request.client)) {
        plan.course = Plan::Course::TurnAway;
        plan.response = &file.responses[BlockedResponse];
        plan.problem = "the address is blocked";
    } else if (!subject.path.wellFormed) {
        return refuseAsBad("The path has a bad percent escape");
    } else if (subject.isPreflight) {
        // A browser hides the answer to a refused preflight, so it would never see the real request's 429.
        if (file.cors.preflights == Cors::Preflights::Answer || (subject.route && subject.route->respond))
            plan.course = Plan::Course::AnswerPreflight;
    } else if (subject.route) {
        planRoute(subject, *subject.route, plan);
    }
    plan.observeMentioned(subject);
    if (!subject.ambiguity.empty() && plan.course != Plan::Course::TurnAway)
        refuseAsBad(concat(subject.ambiguity, " is given twice, with different values"));
}

} // namespace headgate
