#include "core/observe/tuning/explain.h"

#include "core/config/storage/files.h"
#include "core/limits/engine/answer.h"

namespace headgate {
namespace {

struct Inquiry {
    TrialRequest trial;
    std::shared_ptr<const Snapshot> snapshot;
    std::vector<HeaderField> fields;
    RequestContext context;
    Plan plan;
};

Explanation explanationOf(const Decision &decision, WallTime now)
{
    const RequestContext &context = decision.context;
    const Plan &plan = decision.plan;
    Explanation result{.route = context.route ? context.route->label : "",
                       .address = context.address,
                       .token = std::string(explanationOf(context.token.state)),
                       .tenant = context.tenant,
                       .tier = context.tier ? context.tier->name : "",
                       .isExempt = context.isExempt,
                       .isAllowed = !decision.refuses(),
                       .reason =
                           decision.refusedBy ? plan.policies[*decision.refusedBy]->name : plan.problem};
    for (std::size_t i = 0; i < plan.charges.size(); ++i) {
        const Charge &charge = plan.charges[i];
        const Verdict &verdict = decision.outcome.verdicts[i];
        if (charge.mode != Charge::Mode::Observe)
            result.limits.push_back(
                {plan.policies[i]->name, charge.counter.key, charge.cost, verdict.used,
                 charge.quota.limit == unlimited ? std::nullopt : std::optional(charge.quota.capacity()),
                 charge.quota.window, verdict.allowed, charge.mode == Charge::Mode::Shadow});
    }
    if (decision.forwards()) {
        result.upstream = context.route ? context.route->upstream : defaultUpstream;
    } else if (decision.response && decision.response->close && context.request.websocket) {
        const SocketReply reply = renderClose(decision, now);
        std::tie(result.code, result.answer) = std::tie(reply.code, reply.text);
    } else if (!decision.response || !decision.response->drop) {
        Answer answer;
        renderAnswer(decision, now, answer);
        std::tie(result.code, result.answer) = std::tie(answer.status, answer.body);
    }
    return result;
}

} // namespace

void explainRequest(const TrialRequest &trial, std::shared_ptr<const Snapshot> snapshot,
                    const TokenRules &tokenRules, Store &store, const Clock &clock,
                    const std::function<void(Result<Explanation>)> &done)
{
    const std::optional<IpAddress> client = IpAddress::parse(trial.address);
    if (!client)
        return done(Error{.message = inQuotes(trial.address) + " is not an address", .field = "address"});
    if (!isHttpToken(trial.method))
        return done(Error{.message = inQuotes(trial.method) + " is not a method", .field = "method"});
    if (!trial.target.starts_with('/'))
        return done(Error{.message = "the path must start with /", .field = "target"});

    const auto inquiry = std::make_shared<Inquiry>(Inquiry{trial, std::move(snapshot)});
    TrialRequest &kept = inquiry->trial;
    kept.method = upperCased(kept.method);
    for (const auto &[name, value] : kept.headers)
        inquiry->fields.push_back({name, value});
    RequestContext &context = inquiry->context;
    context.snapshot = inquiry->snapshot.get();
    context.request = {
        kept.method,     kept.target, findHeader(inquiry->fields, "Host").value_or("localhost"),
        inquiry->fields, *client,     kept.websocket,
        "trial"};
    const std::string token =
        kept.token.empty() ? context.request.token(context.snapshot->file().tokenSources).text : kept.token;
    if (!token.empty())
        context.token = verifyToken(token, tokenRules).at(clock.wallTime());
    context.body.assignBody(kept.body, context.request, largestFile);
    context.identify();
    planRequest(context, inquiry->plan);

    std::vector<Charge> looks = inquiry->plan.charges;
    for (Charge &look : looks)
        look.mode = Charge::Mode::Observe;
    const Store::OnLateOutcome finish = [inquiry, done, now = clock.wallTime()](const Outcome &outcome) {
        if (outcome.fault.empty())
            done(explanationOf(Decision(inquiry->context, inquiry->plan, outcome), now));
        else
            done(Error{outcome.fault});
    };
    if (std::optional<Outcome> outcome = store.apply(looks, clock.now(), finish))
        finish(*std::move(outcome));
}

} // namespace headgate
