#include "app/demo/demo_past.h"

#include "app/demo/crowd.h"
#include "core/limits/admission/message_admission.h"
#include "core/limits/admission/request_admission.h"
#include "core/limits/engine/usage_reader.h"
#include "core/manage/runtime/monitor.h"

namespace headgate {
namespace {

/// Stands in for a network thread and its upstream.
class PastWorker final : public AdmissionHost {
public:
    PastWorker(const Clock &clock, Serving &serving)
        : AdmissionHost(&serving.tap().recorder().addLane()), m_clock(clock), m_serving(serving)
    {
        m_stats.setWatchingUsage(true);
        for (Talker &talker : Crowd::talkers())
            m_sockets.push_back({std::move(talker)});
    }

    [[nodiscard]] WorkerStats &stats() { return m_stats; }

    void send(const Visitor &visitor)
    {
        const std::array headers{HeaderField{"X-Tenant", visitor.tenant}};
        if (admit(visitor, headers, false)) {
            const DemoAnswer said = demoAnswerTo(visitor.path, visitor.body);
            answer(said.status);
            if (Grant &grant = m_admission.grant(); grant.awaitsAnswer())
                UsageReader(m_admission.context().route->answerPaths, {}, grant.answer()).read(said.body);
        }
        m_admission.reset();
    }

    void talk(Duration time)
    {
        for (Socket &socket : m_sockets) {
            if (time < std::max(socket.due, socket.talker.since))
                continue;
            if (socket.messages)
                sendMessage(socket);
            else
                open(socket);
            socket.due = socket.messages
                             ? std::max(socket.due, time - socket.talker.pause) + socket.talker.pause
                             : time + Talker::retry;
        }
    }

private:
    struct Socket {
        Talker talker;
        std::array<HeaderField, 1> headers{};
        std::unique_ptr<MessageAdmission> messages;
        Duration due = -24h;
    };

    bool admit(const Visitor &visitor, HeaderFields headers, bool isSocket)
    {
        const IpAddress client = IpAddress::parse(visitor.address).value_or(IpAddress());
        return m_admission.identify(m_serving.snapshot(), {visitor.method, visitor.path, "demo", headers,
                                                           client, isSocket, visitor.address}) &&
               m_admission.decide(visitor.body, visitor.body.size()) &&
               m_admission.action() == RequestAdmission::Action::Forward;
    }

    void answer(int status)
    {
        m_admission.grant().answer().ending = AnswerFacts::Ending::Whole;
        m_admission.grant().takeStatus(status);
        m_stats.recordUpstreamCall(defaultUpstream);
        m_stats.recordUpstreamAnswer(m_admission.context(), defaultUpstream, status,
                                     Duration(200 + m_random() % 600));
    }

    void open(Socket &socket)
    {
        socket.headers = {HeaderField{"X-Tenant", socket.talker.visitor.tenant}};
        if (admit(socket.talker.visitor, socket.headers, true)) {
            answer(101);
            socket.messages = std::make_unique<MessageAdmission>(*this, m_admission.context(),
                                                                 std::move(m_admission.grant()));
            m_stats.recordSockets(1);
        }
        m_admission.reset();
    }

    void sendMessage(Socket &socket)
    {
        socket.messages->take(Sender::Client, socket.talker.message);
        if (socket.messages->decide() && socket.messages->limiter().action() != MessageLimiter::Action::Close)
            return;
        socket.messages.reset();
        m_stats.recordSockets(-1);
    }

    [[nodiscard]] const Clock &clock() const override { return m_clock; }
    std::optional<Token> resolveToken(std::string_view /*text*/, TokenWaiter & /*waiter*/) override
    {
        return Token();
    }
    std::optional<Outcome> apply(std::span<const Charge> charges, Instant now,
                                 const Store::OnLateOutcome &late) override
    {
        return m_serving.stores().memory().apply(charges, now, late);
    }
    void onDecision(const Decision &decision, const SentReply &sent, Instant now, WallTime wallTime) override
    {
        m_stats.recordDecision(decision, sent, now, wallTime);
    }

    void onSettled(const RequestContext &context, const Quote &quote, const SettledCost &cost,
                   int status) override
    {
        m_stats.recordSettlement(context, quote, cost, status, m_clock.wallTime());
    }

    const Clock &m_clock;
    Serving &m_serving;
    WorkerStats m_stats;
    std::minstd_rand m_random;
    RequestAdmission m_admission{*this};
    std::vector<Socket> m_sockets;
};

/// A day is one charge, since its millions of requests would take too long.
void spendEarlierDays(const Policy &quota, const Crowd &crowd, const Clock &clock, Serving &serving)
{
    constexpr int earlierDays = 62;
    const Snapshot &snapshot = *serving.snapshot();
    const CalendarTime now = quota.billing->calendar.locate(clock.wallTime());
    std::minstd_rand random;
    for (const auto &[tenant, perMinute] : crowd.usualRates()) {
        Charge charge = snapshot.lookAt(quota, tenant, {Algorithm::Calendar, unlimited}, {}, now.at);
        charge.mode = Charge::Mode::Enforce;
        std::vector<std::pair<CalendarTime, double>> days;
        double inThisPeriod = 0;
        for (int back = earlierDays; back >= 0; --back) {
            const CalendarTime day = quota.billing->calendar.locate(now.at - back * 24h);
            const double minutes =
                back > 0 ? 1440 : 1 + std::chrono::duration<double>(now.at - now.day) / 1min;
            const bool isWeekend = std::chrono::weekday(day.day).iso_encoding() > 5;
            days.emplace_back(day, perMinute * minutes * (isWeekend ? 0.2 : 0.5) *
                                       (0.8 + static_cast<double>(random() % 400) / 1000));
            inThisPeriod += day.start == now.start ? days.back().second : 0;
        }
        // This one reaches its first alert in the quarter of an hour that follows.
        const auto limit =
            static_cast<double>(snapshot.quotaOf(quota, tenant, snapshot.tierOf(tenant, {}), {}).limit);
        const double scale = tenant == Crowd::nearQuota ? (0.8 * limit - 9 * perMinute) / inThisPeriod : 1;
        for (const auto &[day, used] : days) {
            charge.period = day;
            charge.cost = static_cast<Count>(day.start == now.start ? used * scale : used);
            serving.stores().memory().apply({&charge, 1}, clock.now(), {});
        }
    }
}

} // namespace

void playPast(DemoClock &clock, Serving &serving, Monitor &monitor)
{
    constexpr Duration step = 100ms;
    Crowd crowd;
    PastWorker worker(clock, serving);
    clock.setOffset(-DemoClock::past);
    for (const Policy &policy : serving.snapshot()->file().policies) {
        if (policy.billing)
            spendEarlierDays(policy, crowd, clock, serving);
    }
    // The clock runs on while this plays, so the last step ends at the present.
    for (Duration time = -DemoClock::past; time < 0s; time += step) {
        clock.setOffset(time);
        crowd.act(time, step, [&worker](const Visitor &visitor) { worker.send(visitor); });
        worker.talk(time);
        if (time % 1s != 0s)
            continue;
        serving.tap().flush();
        monitor.collect(&worker.stats());
        if (time % 1min == 0s)
            monitor.history().catchUp();
    }
    clock.setOffset(0s);
}

} // namespace headgate
