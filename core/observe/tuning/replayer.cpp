#include "core/observe/tuning/replayer.h"

#include "core/config/document/json.h"
#include "core/limits/admission/message_admission.h"
#include "core/limits/identity/client_address.h"

namespace headgate {
namespace {

using Kind = TrafficRecord::Kind;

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

const std::string &whoIs(const RequestContext &context)
{
    return context.tenant.empty() ? context.address : context.tenant;
}

} // namespace

/// One that has not ended in the recording.
struct Replayer::Socket {
    TrafficRecord record;
    std::vector<HeaderField> fields;
    std::unique_ptr<MessageAdmission> messages;
    Verdict ending; ///< Why this policy has closed the socket, which live went on.
};

AnswerFacts answerOf(const LogEntry &entry)
{
    constexpr int clientLeft = 499; // As nginx logs it.
    if (entry.status < 100 || entry.status > 999 || entry.status == clientLeft)
        return {};
    return {AnswerFacts::Ending::Whole, static_cast<std::uint16_t>(entry.status)};
}

Replayer::Replayer(std::shared_ptr<const Snapshot> snapshot, Options options)
    : m_snapshot(std::move(snapshot)), m_options(std::move(options)), m_store(m_options.maxKeys)
{
    if (!m_options.onLateVerdict || std::ranges::none_of(m_snapshot->file().routes, &Route::hasQueue))
        return;
    m_queues = std::make_unique<QueueReplay>(*this, m_now, [this](const ReplayedRequest &request) {
        m_verdict.number = request.number;
        m_verdict.wasAllowed = request.wasAllowed;
        m_options.onLateVerdict(m_verdict);
    });
}

Replayer::~Replayer()
{
    m_queues.reset();
}

void Replayer::post(std::function<void()> &&action)
{
    if (m_queues)
        m_queues->post(std::move(action));
}

void Replayer::finish()
{
    if (m_queues)
        m_queues->finish();
}

void Replayer::begin(Instant time, WallTime wallTime, bool wasAllowed)
{
    if (m_queues)
        m_queues->advanceTo(time);
    m_now = time;
    m_wallTime = wallTime;
    m_verdict.number = ++m_played;
    m_verdict.wasAllowed = wasAllowed;
}

bool Replayer::meetsQueue() const
{
    const RequestContext &context = m_admission.context();
    return m_queues && context.route && context.route->hasQueue;
}

ReplayedRequest &Replayer::handToQueues(std::uint64_t id)
{
    ReplayedRequest &request = m_queues->add(id, m_admission.context().request);
    m_admission.reset();
    request.number = m_played;
    request.wasAllowed = m_verdict.wasAllowed;
    m_verdict.isPending = true;
    std::ignore = request.admission.identify(m_snapshot, request.request());
    return request;
}

Token Replayer::tokenIn(const TrafficRecord &record)
{
    constexpr std::size_t maxRemembered = 10'000;
    if (record.claims.empty())
        return {record.tokenState};
    if (m_tokens.size() == maxRemembered)
        m_tokens.clear();
    const auto [known, isNew] = m_tokens.try_emplace(record.claims);
    Token &token = known->second;
    if (Result<Node> claims = isNew ? readJson(record.claims, JsonDialect::Strict) : Error{}) {
        token.claims = std::make_shared<const Node>(*std::move(claims));
        if (const std::optional<std::int64_t> until =
                parseInteger(token.claimText(TrafficRecord::expiryClaim)))
            token.validUntil = WallTime(Duration(*until));
    }
    token.state = record.tokenState;
    return token;
}

std::optional<Outcome> Replayer::apply(std::span<const Charge> charges, Instant now,
                                       const Store::OnLateOutcome &late)
{
    // Threads read the clock before their turn, so recorded times are a little out of order.
    constexpr Duration disorder = 10s;
    if (++m_decisions % 16384 == 0)
        m_store.sweepNextShard(now - disorder);
    if (m_options.limits == Limits::Enforced)
        return m_store.apply(charges, now, late);
    const auto holds = [](const Charge &charge) { return charge.quota.algorithm == Algorithm::Concurrency; };
    if (m_options.limits == Limits::Ignored || std::none_of(charges.begin(), charges.end(), holds)) {
        std::optional<Outcome> outcome(std::in_place);
        outcome->verdicts.resize(charges.size());
        return outcome;
    }
    std::vector<Charge> lifted(charges.begin(), charges.end());
    for (Charge &charge : lifted) {
        charge.quota.limit = charge.quota.burst = unlimited;
        charge.mode = holds(charge) ? charge.mode : Charge::Mode::Observe;
    }
    return m_store.apply(lifted, now, late);
}

void Replayer::onDecision(const Decision &decision, const SentReply & /*sent*/, Instant now,
                          WallTime wallTime)
{
    if (m_options.onDecision)
        m_options.onDecision(decision, now, wallTime);
    const RequestContext &context = decision.context;
    m_verdict.isPending = false;
    m_verdict.isAllowed = !decision.refuses();
    m_verdict.who = whoIs(context);
    if (m_verdict.isAllowed)
        return;
    m_verdict.tenant = context.tenant;
    m_verdict.policy =
        decision.refusedBy ? std::string_view(decision.plan.policies[*decision.refusedBy]->name) : "";
    m_verdict.key =
        decision.refusedBy ? decision.plan.charges[*decision.refusedBy].counter.key : context.address;
}

const Replayer::Verdict &Replayer::play(const LogEntry &entry)
{
    const Instant now(entry.time.time_since_epoch());
    for (; !m_heldUntil.empty() && m_heldUntil.begin()->first <= now;
         m_heldUntil.erase(m_heldUntil.begin())) {
        if (m_queues)
            m_queues->advanceTo(m_heldUntil.begin()->first);
        m_now = m_heldUntil.begin()->first;
    }
    // The duration of one that was refused, or whose client left, is not that of its work.
    begin(now, entry.time, entry.status != 429 && entry.status != 499 && entry.status != 503);
    m_token = {};
    const IpAddress client = clientAddress(entry.client, entry.headers, m_options.trustedProxies);
    std::ignore = m_admission.identify(m_snapshot, {entry.method,
                                                    entry.target,
                                                    entry.host,
                                                    entry.headers,
                                                    client,
                                                    entry.websocket,
                                                    {},
                                                    false,
                                                    {},
                                                    entry.tenant,
                                                    entry.tier});
    ReplayedRequest *queued = meetsQueue() ? &handToQueues(m_played) : nullptr;
    RequestAdmission &admission = queued ? queued->admission : m_admission;
    // A log has no tokens. One that the API took is assumed to have been valid.
    if (const Route *route = admission.context().route; route && route->requireToken && entry.status != 401)
        admission.assumeValidToken();
    std::ignore = admission.decide(Payload());
    if (queued) {
        queued->duration = entry.duration.value_or(0s);
        queued->answer = answerOf(entry);
        m_queues->settleIn(m_played);
        return m_verdict;
    }
    Grant &grant = m_admission.grant();
    grant.answer() = answerOf(entry);
    if ((grant.holdsSlots() || grant.awaitsAnswer()) && entry.duration)
        m_heldUntil.emplace(m_now + *entry.duration, std::move(grant));
    m_admission.reset();
    return m_verdict;
}

const Replayer::Verdict *Replayer::play(const TrafficRecord &record)
{
    // The end of a request has no wall time.
    const bool isAnswer = record.kind == Kind::End || record.kind == Kind::Status;
    begin(record.time, isAnswer ? m_wallTime + (record.time - m_now) : record.wallTime, record.wasAllowed);
    if (record.kind == Kind::Gap && m_queues)
        m_queues->guessEnds();
    if (record.kind == Kind::Message)
        return playMessage(record);
    if (isAnswer)
        playAnswer(record);
    else if (record.kind == Kind::Request && !record.websocket)
        playRequest(record);
    else if (record.kind == Kind::Request || (record.kind == Kind::OpenSocket && !knows(record)))
        openSocket(record);
    else if (record.kind == Kind::Gap) // Their ends may be among what was dropped.
        m_grants.clear();
    return record.kind == Kind::Request ? &m_verdict : nullptr;
}

void Replayer::admit(const TrafficRecord &record, std::vector<HeaderField> &fields)
{
    fields.clear();
    for (const auto &[name, value] : record.headers)
        fields.push_back({name, value});
    m_token = tokenIn(record);
    std::ignore =
        m_admission.identify(m_snapshot, {record.method, record.target, record.host, fields, record.client,
                                          record.websocket, record.connection, true});
}

void Replayer::playRequest(const TrafficRecord &record)
{
    admit(record, m_fields);
    // One that a queue has refused has had its wait.
    if (meetsQueue() && !record.wasRefusedByQueue) {
        std::ignore = handToQueues(record.id).admission.decide(payloadOf(record));
        return m_queues->settleIn(record.id);
    }
    std::ignore = m_admission.decide(payloadOf(record));
    Grant &grant = m_admission.grant();
    grant.answer() = {};
    if (grant.holdsSlots() || grant.awaitsAnswer())
        m_grants.insert_or_assign(record.id, std::move(grant));
    m_admission.reset();
}

void Replayer::playAnswer(const TrafficRecord &record)
{
    if (m_queues && record.kind == Kind::Status)
        m_queues->takeStatus(record.id, record.answer);
    if (m_queues && record.kind == Kind::End && m_queues->end(record.id, record.answer))
        return;
    const auto request = m_grants.find(record.id);
    const auto socket = m_sockets.find(record.id);
    Grant *grant = request != m_grants.end() ? &request->second
                   : socket != m_sockets.end() && socket->second->messages
                       ? &socket->second->messages->grant()
                       : nullptr;
    if (grant)
        grant->answer() = record.answer;
    if (record.kind == Kind::Status && grant)
        grant->takeStatus(record.answer.status);
    if (record.kind == Kind::End && request != m_grants.end())
        m_grants.erase(request);
    if (record.kind == Kind::End && socket != m_sockets.end())
        m_sockets.erase(socket);
}

void Replayer::openSocket(const TrafficRecord &record)
{
    Socket &socket = *(m_sockets[record.id] = std::make_unique<Socket>(Socket{record}));
    admit(socket.record, socket.fields);
    if (record.kind == Kind::Request) {
        std::ignore = m_admission.decide(payloadOf(record));
        socket.ending = m_verdict;
    }
    m_admission.grant().answer() = {};
    // A handshake that is turned away, and charged all the same, waits for its status.
    if (!socket.ending.isAllowed && m_admission.grant().awaitsAnswer())
        m_grants.insert_or_assign(record.id, std::move(m_admission.grant()));
    if (socket.ending.isAllowed)
        socket.messages =
            std::make_unique<MessageAdmission>(*this, m_admission.context(), std::move(m_admission.grant()));
    m_admission.reset();
}

const Replayer::Verdict *Replayer::playMessage(const TrafficRecord &record)
{
    const auto found = m_sockets.find(record.id);
    if (found == m_sockets.end())
        return nullptr;
    Socket &socket = *found->second;
    if (socket.messages && socket.messages->isCloseDue())
        socket.messages.reset();
    socket.ending.wasAllowed = record.wasAllowed;
    socket.ending.number = m_played;
    if (!socket.messages)
        return &socket.ending;

    MessageAdmission &messages = *socket.messages;
    const bool wasClosing = messages.closesAt().has_value();
    m_token = tokenIn(record);
    std::ignore = messages.limiter().isCutOff(record.wallTime);
    messages.take(record.sender, payloadOf(record),
                  {record.messageKind, record.document,
                   record.presentsToken ? std::optional("") : std::nullopt, record.deniesAccess});
    m_verdict = {.who = whoIs(messages.context()), .number = m_played, .wasAllowed = record.wasAllowed};
    std::ignore = messages.decide();
    const bool closes = messages.limiter().action() == MessageLimiter::Action::Close;
    if (closes || (messages.closesAt() && !wasClosing))
        socket.ending = m_verdict;
    if (closes)
        socket.messages.reset();
    return &m_verdict;
}

} // namespace headgate
