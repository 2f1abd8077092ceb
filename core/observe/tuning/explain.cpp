#include "core/observe/tuning/explain.h"

#include "core/config/storage/files.h"
#include "core/limits/admission/request_admission.h"

namespace headgate {
namespace {

Explanation explanationOf(const Decision &decision, const SentReply &sent)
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
                       .isQueued = decision.wouldQueue(),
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
    if (decision.forwards())
        result.upstream = context.route ? context.route->upstream : defaultUpstream;
    result.code = sent.code;
    result.answer = sent.text;
    return result;
}

/// Puts one request through admission, and only looks at the store.
class Inquiry final : public AdmissionHost,
                      RequestAdmission::Listener,
                      public std::enable_shared_from_this<Inquiry> {
public:
    Inquiry(TrialRequest trial, Store &store, const Clock &clock,
            std::function<void(Result<Explanation>)> done)
        : m_trial(std::move(trial)), m_store(store), m_clock(clock), m_done(std::move(done))
    {
        m_trial.method = upperCased(m_trial.method);
        for (const auto &[name, value] : m_trial.headers)
            m_fields.push_back({name, value});
    }

    void start(std::shared_ptr<const Snapshot> snapshot, const IpAddress &client,
               const TokenRules &tokenRules)
    {
        const Request request{
            m_trial.method, m_trial.target, findHeader(m_fields, "Host").value_or("localhost"),
            m_fields,       client,         m_trial.websocket,
            "trial"};
        const std::string token =
            m_trial.token.empty() ? request.token(snapshot->file().tokenSources).text : m_trial.token;
        if (!token.empty())
            m_token = verifyToken(token, tokenRules).at(m_clock.wallTime());
        if (m_admission.identify(std::move(snapshot), request))
            onIdentified();
    }

private:
    void onIdentified() override
    {
        if (m_admission.decide(m_trial.body, largestFile))
            onDecided();
    }

    void onDecided() override { m_done(*std::move(m_result)); }

    [[nodiscard]] const Clock &clock() const override { return m_clock; }
    std::optional<Token> resolveToken(std::string_view /*text*/, TokenWaiter & /*waiter*/) override
    {
        return m_token;
    }

    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const Store::OnLateOutcome &late) override
    {
        std::vector<Charge> looks(charges.begin(), charges.end());
        for (Charge &look : looks)
            look.mode = Charge::Mode::Observe;
        return m_store.apply(looks, now, [keptAlive = shared_from_this(), late](Outcome outcome) {
            late(std::move(outcome));
        });
    }

    void onDecision(const Decision &decision, const SentReply &sent, Instant /*now*/,
                    WallTime /*wallTime*/) override
    {
        if (decision.outcome.fault.empty())
            m_result.emplace(explanationOf(decision, sent));
        else
            m_result.emplace(Error{decision.outcome.fault});
    }

    TrialRequest m_trial;
    std::vector<HeaderField> m_fields;
    Store &m_store;
    const Clock &m_clock;
    std::function<void(Result<Explanation>)> m_done;
    Token m_token;
    RequestAdmission m_admission{*this, this};
    std::optional<Result<Explanation>> m_result;
};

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

    std::make_shared<Inquiry>(trial, store, clock, done)->start(std::move(snapshot), *client, tokenRules);
}

} // namespace headgate
