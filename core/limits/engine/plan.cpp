#include "core/limits/engine/plan.h"

#include "core/limits/engine/framing/framing.h"

namespace headgate {

namespace {

bool isCounted(const Policy &policy, const Charge &charge)
{
    return charge.quota.limit != unlimited || charge.quota.algorithm == Algorithm::Concurrency ||
           policy.billing;
}

std::optional<Count> priceOf(const Payload &message, const Framing &framing, const Cost &cost,
                             std::span<const std::string> fields, const std::optional<Payload::Parts> &parts)
{
    const std::optional<Count> price = message.costOf(cost, fields, parts);
    const Framing::NotJson treatment = framing.whatIsNotJson();
    if (treatment == Framing::NotJson::PaysDefault || !price || fields.empty() ||
        !message.isMalformedAt(fields.front()))
        return price;
    return treatment == Framing::NotJson::PaysDearest ? std::optional(std::max(*price, cost.dearest()))
                                                      : std::nullopt;
}

} // namespace

std::optional<std::size_t> Plan::queuedCharge() const
{
    for (std::size_t i = 0; isOfRequest && !refusesAnyway() && i < charges.size(); ++i) {
        const Charge &charge = charges[i];
        if (policies[i]->queue && charge.mode == Charge::Mode::Enforce && charge.quota.limit != unlimited &&
            charge.cost > 0 && charge.cost <= charge.quota.limit)
            return i;
    }
    return std::nullopt;
}

void Plan::clear()
{
    disposition = Disposition::Forward;
    response = nullptr;
    problem.clear();
    charges.clear();
    policies.clear();
    quotes.clear();
}

void Plan::add(const Policy &policy, Charge charge)
{
    if (!isCounted(policy, charge))
        return;
    if (charge.quota.limit == unlimited) // An exemption ends a ban.
        charge.ban.reset();
    charges.push_back(std::move(charge));
    policies.push_back(&policy);
}

void Plan::observeMentioned(const RequestContext &context)
{
    const PolicyFile &file = context.snapshot->file();
    const auto observe = [&](const Response &mentioning) {
        for (const std::size_t index : mentioning.observedPolicies) {
            const Policy &policy = file.policies[index];
            if (contains(policies, &policy))
                continue;
            charges.push_back(context.chargeFor(policy));
            charges.back().mode = Charge::Mode::Observe;
            policies.push_back(&policy);
        }
    };
    for (std::size_t i = 0, charged = policies.size(); i < charged; ++i)
        observe(file.responses[policies[i]->response]);
    if (response)
        observe(*response);
}

void Plan::denyForToken(const RequestContext &context, TokenState state)
{
    disposition = Disposition::Deny;
    // A client that is told that its token is invalid logs its user out, so an outage is not said that way.
    const bool isOutage = state == TokenState::Unchecked || state == TokenState::Unavailable;
    response = &context.snapshot->file().responses[isOutage                      ? UnavailableResponse
                                                   : state == TokenState::Absent ? MissingTokenResponse
                                                                                 : InvalidTokenResponse];
    problem = explanationOf(state);
}

void Plan::denyAsBlocked(const RequestContext &context)
{
    disposition = Disposition::Deny;
    response = &context.snapshot->file().responses[BlockedResponse];
    problem = context.isBlocked ? "the address is blocked" : "the key is blocked";
}

void Plan::refuseAsBad(int badStatus, std::string why)
{
    clear();
    disposition = Disposition::BadRequest;
    status = badStatus;
    problem = std::move(why);
}

void Plan::addRoutePolicies(const RequestContext &context, Moment moment)
{
    if (!context.route || context.isExempt)
        return;
    const bool isHandshake = context.request.websocket;
    const bool tokenComesLate = moment == Moment::Token || context.awaitsToken();
    for (const std::size_t index : context.route->policies) {
        const Policy &policy = context.snapshot->file().policies[index];
        Moment due = tokenComesLate && policy.needsToken ? Moment::Token : Moment::Request;
        if (isHandshake && policy.needsDocument && Framing::of(context.route).namesDocuments())
            due = Moment::Document;
        // A caller without its token still spends the limits that need none, so that guessing is limited.
        const bool isSpared =
            disposition == Disposition::Deny &&
            (policy.needsToken || policy.billing || policy.quota.algorithm == Algorithm::Concurrency);
        if (due != moment || isSpared)
            continue;
        Charge charge = context.chargeFor(policy);
        if (policy.answerCost && isHandshake) // It has no body to price, and no answer that states a cost.
            charge.cost = 0;
        if ((policy.cost.by != Cost::By::Count || policy.hasBodyKey || context.route->bodyIsMessage) &&
            !readBody(context, policy, charge))
            return;
        if (isHandshake) // It has no answer to add a warning to.
            charge.warning.reset();
        if (policy.queue) // A key that is given twice is refused whether or not the request would wait.
            std::ignore = context.labelOf(policy.queue->fairBy);
        if (policy.isSettled() && moment == Moment::Request)
            reserve(context, policy, charge);
        add(policy, std::move(charge));
    }
}

bool Plan::isBinding(const Policy &policy, const Charge &charge) const
{
    return !policy.shadow && charge.quota.limit != unlimited && disposition != Disposition::Deny;
}

bool Plan::checkBody(const RequestContext &context, const Policy &policy, const Charge &charge)
{
    const auto refuse = [this](int badStatus, std::string_view why) {
        refuseAsBad(badStatus, std::string(why));
        return false;
    };
    if (!isBinding(policy, charge))
        return true;
    if (const auto &fault = context.body.fault();
        fault && (!policy.cost.bodyFields.empty() || policy.hasBodyKey || context.route->bodyIsMessage))
        return refuse(fault->status, fault->message);
    for (const Key *key : {&policy.key, &policy.distinct}) {
        for (const KeyPart &part : *key) {
            if (part.source == KeyPart::Source::Body && context.body.valueOf(part.name).ambiguous)
                return refuse(400, concat(part.name, " must be given once, as text or a number"));
        }
    }
    return true;
}

bool Plan::readBody(const RequestContext &context, const Policy &policy, Charge &charge)
{
    if (!checkBody(context, policy, charge))
        return false;
    const bool isMessage = context.route->bodyIsMessage && context.body.size() > 0;
    const bool countsCalls =
        isMessage && !policy.answerCost && policy.quota.algorithm != Algorithm::Concurrency;
    if (policy.cost.by == Cost::By::Count && !countsCalls)
        return true;
    const Framing &framing = Framing::of(context.route);
    const std::vector<std::string> &fields =
        isMessage && policy.cost.bodyFields.empty() ? policy.cost.messageFields : policy.cost.bodyFields;
    const std::optional<Count> cost =
        context.request.websocket ? 0
        : isMessage ? priceOf(context.body, framing, policy.cost, fields, framing.partsFor(context.body, {}))
                    : context.body.costOf(policy.cost, fields);
    charge.cost = cost.value_or(unreadableCost(policy, policy.cost));
    if (cost || !isBinding(policy, charge))
        return true;
    refuseAsBad(415, "The body must be JSON");
    return false;
}

void Plan::addMessageRule(const RequestContext &context, const MessageRule &rule, const Payload &message,
                          const std::optional<Payload::Parts> &parts)
{
    for (const std::size_t index : rule.policies) {
        const Policy &policy = context.snapshot->file().policies[index];
        // As for the route's own policies, what the route turns away spends only the limits that need no
        // token.
        if (isOfRequest && ((!rule.cost && contains(context.route->policies, index)) ||
                            (disposition == Disposition::Deny && (policy.needsToken || policy.billing))))
            continue;
        const Cost &cost = rule.cost ? *rule.cost : policy.cost;
        Charge charge = context.chargeFor(policy);
        if (isOfRequest && !checkBody(context, policy, charge))
            return;
        const std::optional<Count> price =
            priceOf(message, Framing::of(context.route), cost, cost.messageFields, parts);
        if (!price && isBinding(policy, charge)) {
            if (isOfRequest)
                return refuseAsBad(415, "The body must be JSON");
            clear();
            disposition = Disposition::Deny;
            response = &context.snapshot->file().responses[policy.response];
            problem = "the message is not JSON";
            return;
        }
        charge.cost = price.value_or(unreadableCost(policy, cost));
        if (rule.from == Sender::Server) // A warning goes on an answer, and this has none.
            charge.warning.reset();
        if (const auto known = std::ranges::find(policies, &policy); known != policies.end()) {
            Count &total = charges[known - policies.begin()].cost;
            total = std::min(total + charge.cost, highestLimit);
        } else {
            add(policy, std::move(charge));
        }
    }
}

void Plan::addRulesOfBody(const RequestContext &context)
{
    for (const MessageRule &rule : context.route->messages) {
        if (rule.from == Sender::Server || rule.isAboutSlots() || disposition == Disposition::BadRequest)
            continue;
        if (const std::optional<Payload::Parts> parts =
                Framing::of(context.route).partsFor(context.body, rule);
            !parts || !parts->empty())
            addMessageRule(context, rule, context.body, parts);
    }
}

void Plan::reserve(const RequestContext &context, const Policy &policy, Charge &charge)
{
    if (!isCounted(policy, charge) || (policy.answerCost && context.request.websocket))
        return;
    Quote &quote = quotes.emplace_back(Quote{&policy, charge.counter, charge.cost});
    if (policy.answerCost)
        quote.estimate(context.body, charge.quota.capacity());
    charge.cost = quote.reserved;
    charge.isProvisional = true;
}

void Plan::checkBans(const RequestContext &context, std::span<const std::size_t> indexes)
{
    for (const std::size_t index : indexes) {
        const Policy &policy = context.snapshot->file().policies[index];
        if (context.isExempt || contains(policies, &policy) || (policy.needsToken && context.awaitsToken()))
            continue;
        Charge charge = context.chargeFor(policy);
        if (charge.quota.limit == unlimited)
            continue;
        charge.cost = 0;
        charge.members.clear();
        charge.warning.reset();
        charge.onlyChecksBan = true;
        add(policy, std::move(charge));
    }
}

namespace {

void planRoute(const RequestContext &context, const Route &route, Plan &plan)
{
    if ((route.requireToken && !context.token.isValid() && !context.awaitsToken()) ||
        (context.token.state == TokenState::Unavailable && !context.isExempt)) {
        plan.denyForToken(context, context.token.state);
    } else if (route.respond) {
        plan.disposition = Plan::Disposition::Respond;
        plan.response = &context.snapshot->file().responses[*route.respond];
    }
    plan.addRoutePolicies(context, Moment::Request);
    if (route.bodyIsMessage && context.body.size() > 0 && !context.isExempt)
        plan.addRulesOfBody(context);
}

} // namespace

void planRequest(const RequestContext &context, Plan &plan)
{
    const PolicyFile &file = context.snapshot->file();
    plan.clear();
    plan.isOfRequest = true;
    if (context.isBlocked) {
        plan.denyAsBlocked(context);
    } else if (!context.path.wellFormed) {
        return plan.refuseAsBad(400, "The path has a bad percent escape");
    } else if (context.path.isAmbiguous) {
        return plan.refuseAsBad(400, "The path mixes .. with a semicolon or a backslash");
    } else if (context.isPreflight) {
        // A browser hides the answer to a refused preflight, so it would never see the real request's 429.
        if (file.cors.preflights == Cors::Preflights::Answer || (context.route && context.route->respond))
            plan.disposition = Plan::Disposition::AnswerPreflight;
    } else if (context.route) {
        planRoute(context, *context.route, plan);
        if (!context.route->otherBans.empty() && plan.disposition != Plan::Disposition::BadRequest)
            plan.checkBans(context, context.route->otherBans);
    } else {
        plan.checkBans(context, file.generalBans);
    }
    plan.observeMentioned(context);
    if (!context.ambiguity.empty() && plan.disposition != Plan::Disposition::Deny)
        plan.refuseAsBad(400, concat(context.ambiguity, " is given twice, with different values"));
}

} // namespace headgate
