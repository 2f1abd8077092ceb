#include "core/observe/tuning/replayer.h"

#include "core/config/document/json.h"
#include "core/limits/identity/client_address.h"

namespace headgate {
namespace {

using Kind = TrafficRecord::Kind;

Token tokenOf(const TrafficRecord &record)
{
    Result<Node> claims = record.claims.empty() ? Error{} : readJson(record.claims, JsonDialect::Strict);
    Token token{record.tokenState, claims ? std::make_shared<const Node>(*std::move(claims)) : nullptr};
    if (const std::optional<std::int64_t> until = parseInteger(token.claimText(TrafficRecord::expiryClaim)))
        token.validUntil = WallTime(Duration(*until));
    return token;
}

Payload payloadOf(const TrafficRecord &record)
{
    Payload payload;
    payload.assign({}, record.size);
    for (auto field = record.fields.begin(); field != record.fields.end(); ++field) {
        const auto next = std::next(field);
        const bool hasDoubts =
            next != record.fields.end() && next->first.starts_with(TrafficRecord::doubtfulMark);
        payload.remember(field->first, {field->second, hasDoubts ? next->second : JsonFindings()});
    }
    return payload;
}

} // namespace

/// A recorded request or socket that has not ended.
struct Replayer::Open {
    TrafficRecord record;
    std::vector<HeaderField> fields;
    HeldSlots slots;
    std::optional<MessageLimiter> limiter;
    Verdict ending;                  ///< Why this policy has closed the socket, which live went on.
    std::optional<Instant> closesAt; ///< Unless a document opens before.
};

Replayer::Replayer(std::shared_ptr<const Snapshot> snapshot, Options options)
    : m_snapshot(std::move(snapshot)), m_options(std::move(options)), m_store(m_options.maxKeys)
{
    m_context.snapshot = m_snapshot.get();
}

Replayer::~Replayer() = default;

Outcome Replayer::apply(const Plan &plan, Instant now)
{
    // Threads read the clock before their turn, so recorded times are a little out of order.
    constexpr Duration disorder = 10s;
    if (++m_decisions % 16384 == 0)
        m_store.sweepNextShard(now - disorder);
    if (!m_options.refusesNothing)
        return *m_store.apply(plan.charges, now, {});
    std::vector<Charge> lifted = plan.charges;
    for (Charge &charge : lifted) {
        charge.quota.limit = charge.quota.burst = unlimited;
        charge.mode = charge.quota.algorithm == Algorithm::Concurrency ? charge.mode : Charge::Mode::Observe;
    }
    return *m_store.apply(lifted, now, {});
}

void Replayer::note(const Decision &decision, Instant now, WallTime wallTime)
{
    if (m_options.onDecision)
        m_options.onDecision(decision, now, wallTime);
    const RequestContext &context = decision.context;
    m_verdict.isAllowed = !decision.refuses();
    m_verdict.who = context.tenant.empty() ? context.address : context.tenant;
    if (m_verdict.isAllowed)
        return;
    m_verdict.tenant = context.tenant;
    m_verdict.policy =
        decision.refusedBy ? std::string_view(decision.plan.policies[*decision.refusedBy]->name) : "";
    m_verdict.key =
        decision.refusedBy ? decision.plan.charges[*decision.refusedBy].counter.key : context.address;
}

HeldSlots Replayer::decideRequest(RequestContext &context, Instant now, WallTime wallTime)
{
    planRequest(context, m_plan);
    Outcome outcome = apply(m_plan, now);
    note(Decision(context, m_plan, outcome), now, wallTime);
    return std::move(outcome.slots);
}

const Replayer::Verdict &Replayer::play(const LogEntry &entry)
{
    const Instant now(entry.time.time_since_epoch());
    m_heldUntil.erase(m_heldUntil.begin(), m_heldUntil.upper_bound(now));
    m_context.request = {entry.method,
                         entry.target,
                         entry.host,
                         entry.headers,
                         clientAddress(entry.client, entry.headers, m_options.trustedProxies),
                         entry.websocket};
    m_context.token = {};
    m_context.identify();
    // A log has no tokens. One that the API took is assumed to have been valid.
    if (m_context.route && m_context.route->requireToken && entry.status != 401)
        m_context.token.state = TokenState::Valid;
    HeldSlots slots = decideRequest(m_context, now, entry.time);
    if (!slots.empty() && entry.duration)
        m_heldUntil.emplace(now + *entry.duration, std::move(slots));
    return m_verdict;
}

const Replayer::Verdict *Replayer::play(const TrafficRecord &record)
{
    if (record.kind == Kind::Message)
        return playMessage(record);
    if (record.kind == Kind::End)
        m_open.erase(record.id);
    else if (record.kind == Kind::Request || (record.kind == Kind::OpenSocket && !m_open.contains(record.id)))
        open(record);
    else if (record.kind == Kind::Gap) // Their ends may be among what was dropped.
        std::erase_if(m_open, [](const auto &item) { return !item.second->record.websocket; });
    return record.kind == Kind::Request ? &m_verdict : nullptr;
}

void Replayer::open(const TrafficRecord &original)
{
    Open &opened = *(m_open[original.id] = std::make_unique<Open>(Open{original}));
    const TrafficRecord &record = opened.record;
    for (const auto &[name, value] : record.headers)
        opened.fields.push_back({name, value});
    RequestContext context{m_snapshot.get(),
                           {record.method, record.target, record.host, opened.fields, record.client,
                            record.websocket, record.connection, true},
                           tokenOf(record),
                           payloadOf(record)};
    context.identify();
    if (record.kind == Kind::Request) {
        opened.slots = decideRequest(context, record.time, record.wallTime);
        opened.ending = m_verdict;
    }
    if (record.websocket && opened.ending.isAllowed)
        opened.limiter.emplace(std::move(context), std::move(opened.slots),
                               [this](std::string_view /*token*/) { return m_presentedToken; });
}

const Replayer::Verdict *Replayer::playMessage(const TrafficRecord &record)
{
    const auto found = m_open.find(record.id);
    if (found == m_open.end())
        return nullptr;
    Open &socket = *found->second;
    if (socket.closesAt && record.time >= *socket.closesAt)
        socket.limiter.reset();
    if (!socket.limiter)
        return &socket.ending;

    MessageLimiter &limiter = *socket.limiter;
    m_presentedToken = tokenOf(record);
    std::ignore = limiter.isCutOff(record.wallTime);
    limiter.take(record.sender, payloadOf(record),
                 {record.yjsKind, record.document, record.presentsToken ? std::optional("") : std::nullopt,
                  record.deniesAccess});
    m_verdict = {.who =
                     limiter.context().tenant.empty() ? limiter.context().address : limiter.context().tenant};
    while (const Plan *plan = limiter.nextPlan())
        note(limiter.settle(apply(*plan, record.time), record.wallTime), record.time, record.wallTime);
    if (!limiter.deferredClose()) {
        socket.closesAt.reset();
    } else if (!socket.closesAt) {
        socket.closesAt = record.time + MessageLimiter::documentGrace;
        socket.ending = m_verdict;
    }
    if (limiter.action() == MessageLimiter::Action::Close) {
        socket.ending = m_verdict;
        socket.limiter.reset();
    }
    return &m_verdict;
}

} // namespace headgate
