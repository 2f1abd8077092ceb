#include "core/observe/policy_tests/test_runner.h"

#include "core/limits/admission/request_admission.h"
#include "core/limits/limiter/memory_store.h"

namespace headgate {

namespace {

class TestRun final : AdmissionHost, Clock {
public:
    TestRun(const PolicyFile &policy, WallTime start)
        : m_snapshot(std::make_shared<Snapshot>(policy)), m_time(start)
    {
    }

    Status take(const TestStep &step)
    {
        std::vector<HeaderField> fields;
        fields.reserve(step.headers.size());
        for (const auto &[name, value] : step.headers)
            fields.push_back({name, value});
        const Request request{step.method, step.target,  findHeader(fields, "Host").value_or("localhost"),
                              fields,      step.address, step.websocket,
                              "test"};
        for (std::int64_t number = 1; number <= step.repeat; ++number) {
            pass(number == 1 ? step.after : step.every);
            m_token =
                step.claims.kind == Node::Kind::Null ? Token() : tokenWithClaims(step.claims).at(m_time);
            std::ignore = m_admission.identify(m_snapshot, request);
            std::ignore = m_admission.decide(step.body, std::max<std::size_t>(step.body.size(), 1 << 20));
            const std::string mismatch = compare(step, number == step.repeat);
            const std::string outcome = mismatch.empty() ? "" : whatHappened();
            end(step);
            if (!mismatch.empty())
                return Error{concat(step.method, ' ', step.target,
                                    step.repeat > 1 ? concat(", repeat ", number, " of ", step.repeat) : "",
                                    ": ", mismatch, outcome),
                             step.position};
        }
        return success;
    }

private:
    void pass(Duration time)
    {
        const WallTime goal = m_time + time;
        for (; !m_open.empty() && m_open.begin()->first <= goal; m_open.erase(m_open.begin()))
            m_time = m_open.begin()->first;
        m_time = goal;
    }

    void end(const TestStep &step)
    {
        if (Grant &grant = m_admission.grant(); m_admission.decision()->forwards()) {
            grant.answer().ending = AnswerFacts::Ending::Whole;
            grant.takeStatus(step.answerStatus);
            if (step.lasts > 0s)
                m_open.emplace(m_time + step.lasts, std::move(grant));
        } else {
            m_admission.settleAsAnswered(m_sentCode);
        }
        m_admission.reset();
    }

    [[nodiscard]] std::string valueOf(std::string_view name, const TestStep &step) const
    {
        const Decision &decision = *m_admission.decision();
        const RequestContext &context = decision.context;
        if (name == "verdict")
            return std::string(decision.wouldQueue() ? "queued" : verdictOf(decision));
        if (name == "status")
            return concat(decision.forwards() ? step.answerStatus : m_sentCode);
        if (name == "route")
            return context.route ? context.route->label.substr(context.route->label.find('/')) : "";
        if (name == "tenant")
            return context.tenant;
        if (name == "tier")
            return context.tier ? context.tier->name : "";
        const std::optional<std::size_t> charge =
            name == "policy" ? decision.refusedBy : decision.shadowRefusal();
        return charge ? decision.plan.policies[*charge]->name : "";
    }

    /// Empty if all is as expected.
    [[nodiscard]] std::string compare(const TestStep &step, bool isLast)
    {
        const auto differ = [](std::string_view what, std::string_view expected, std::string_view found) {
            const auto shown = [](std::string_view text) { return text.empty() ? "none" : inQuotes(text); };
            return expected == found
                       ? ""
                       : concat("expected the ", what, ' ', shown(expected), ", but got ", shown(found));
        };
        for (const Node &expected : step.expected.children) {
            if (std::string mismatch =
                    expected.isScalar() ? differ(expected.name, expected.text, valueOf(expected.name, step))
                                        : "";
                !mismatch.empty())
                return mismatch;
        }
        if (!isLast)
            return {};
        const bool isOwnAnswer = m_admission.action() == RequestAdmission::Action::Answer;
        const std::vector<HeaderField> fields =
            (isOwnAnswer ? m_admission.answer().headers : m_admission.limitFields()).fields();
        for (const Node &header : step.expected["headers"].children) {
            if (std::string mismatch =
                    differ(header.name, header.text, findHeader(fields, header.name).value_or(""));
                !mismatch.empty())
                return mismatch;
        }
        return {};
    }

    [[nodiscard]] std::string whatHappened() const
    {
        const Decision &decision = *m_admission.decision();
        if (!decision.refusedBy && decision.refuses())
            return concat(" (", decision.plan.problem, ')');
        const std::optional<std::size_t> charge = decision.refusedBy ? decision.refusedBy : decision.nearest;
        if (!charge)
            return decision.context.route ? " (no limit applies)" : " (no route matches)";
        const Charge &charged = decision.plan.charges[*charge];
        return concat(" (", charged.counter.key, " has used ", decision.outcome.verdicts[*charge].used,
                      " of ", charged.quota.capacity(), " in ",
                      inQuotes(decision.plan.policies[*charge]->name), ')');
    }

    [[nodiscard]] Instant now() const override { return Instant(m_time.time_since_epoch()); }
    [[nodiscard]] WallTime wallTime() const override { return m_time; }
    [[nodiscard]] const Clock &clock() const override { return *this; }
    std::optional<Token> resolveToken(std::string_view text, TokenWaiter & /*waiter*/) override
    {
        return m_token.state == TokenState::Absent && !text.empty() ? Token{TokenState::Malformed} : m_token;
    }
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const Store::OnLateOutcome &late) override
    {
        return m_store.apply(charges, now, late);
    }
    void onDecision(const Decision & /*decision*/, const SentReply &sent, Instant /*now*/,
                    WallTime /*wallTime*/) override
    {
        m_sentCode = sent.code;
    }

    std::shared_ptr<const Snapshot> m_snapshot;
    WallTime m_time;
    MemoryStore m_store;
    Token m_token;
    int m_sentCode = 0;
    RequestAdmission m_admission{*this};
    std::multimap<WallTime, Grant> m_open; ///< By their ends.
};

} // namespace

Status runPolicyTest(const PolicyTest &test, const PolicyFile &policy)
{
    TestRun run(policy, test.start);
    for (const TestStep &step : test.steps) {
        if (Status taken = run.take(step); !taken)
            return taken;
    }
    return success;
}

} // namespace headgate
