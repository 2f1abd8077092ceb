#include "core/proxy/gateway/exchange.h"

#include "core/limits/engine/usage_request.h"
#include "core/proxy/gateway/forwarding.h"
#include "core/proxy/gateway/polling/engine_io.h"
#include "core/proxy/gateway/polling/polling_request.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

Exchange::Exchange(Worker &worker, ClientStream &client)
    : m_worker(worker), m_client(client), m_admission(worker, this),
      m_responder(worker, client, m_admission, m_trace), m_upgrade(worker, client, m_admission, m_responder),
      m_proxy(worker, client, m_admission, m_responder, m_upgrade, m_trace),
      m_delay(worker.loop().deadlines(), [this] { onAlarm(); })
{
}

Exchange::~Exchange() = default;

void Exchange::release()
{
    m_polling.reset();
    endTrace();
    endDelay(WaitEnding::Left);
    if (holdsSlots())
        holdCallIfAsked();
    m_proxy.abandon();
    m_upgrade.abandon();
    m_pool.reset();
    m_admission.reset();
    m_responder.setForwardAuth(ForwardAuth::None);
    m_body.reset();
}

void Exchange::holdCallIfAsked()
{
    const std::optional<Decision> &decision = m_admission.decision();
    const auto holds = [](const Policy *policy) {
        return policy->whenClientLeaves == WhenClientLeaves::Hold && !policy->shadow;
    };
    if (std::unique_ptr<UpstreamCall> call = decision && std::ranges::any_of(decision->plan.policies, holds)
                                                 ? m_proxy.takeUnansweredCall()
                                                 : nullptr)
        m_worker.hold(std::move(call), m_pool, m_admission);
}

void Exchange::beginTrace(const IpAddress &client)
{
    if (!m_trace.id.empty())
        return;
    const bool isBelieved = m_worker.config().takesClientsRequestIds || m_client.peer().isTrustedProxy;
    m_worker.requestIds().assign(m_trace.id,
                                 isBelieved ? HeaderFields(m_client.requestHead().fields) : HeaderFields());
    m_trace.client = client;
    if (m_worker.reporter().isWanted())
        m_trace.startedAt = m_worker.clock().now();
}

void Exchange::endTrace()
{
    if (m_trace.startedAt) {
        m_responder.describeRequest();
        const RequestContext &context = m_admission.context();
        const bool hasUpstream = m_pool && !(context.route && context.route->respond);
        m_worker.reporter().report({m_trace, context,
                                    m_admission.decision() ? &*m_admission.decision() : nullptr,
                                    hasUpstream ? std::string_view(m_pool->settings().name) : "",
                                    m_worker.clock().now() - *m_trace.startedAt});
    }
    m_trace.clear();
}

std::size_t Exchange::heldBytes() const
{
    if (!m_body)
        return m_proxy.heldBytes() + (m_polling ? m_polling->heldBytes() : 0);
    return footprintOf(m_body->bytes) + m_body->trailers.lines().size() +
           m_admission.context().body.ownBytes();
}

void Exchange::onRequestHead(Request &request)
{
    using Connection = RequestAdmission::Connection;
    beginTrace(request.client);
    request.id = m_trace.id;
    if (const Peer &peer = m_client.peer(); peer.asksForDecisions) {
        ForwardAuth asked = ForwardAuth::None;
        if (const auto fault = readForwardAuth(peer, request, asked))
            return refuseAsBad(*fault);
        m_responder.setForwardAuth(asked);
        if (asked == ForwardAuth::Decode) {
            m_trace.startedAt.reset(); // Its question was reported.
            return m_responder.send(decodedAnswer(request.headers));
        }
    }
    if (m_admission.identify(m_worker.snapshot(), request,
                             m_responder.isForwardAuth() ? Connection::AnotherProxys : Connection::Ours))
        askAboutBody();
}

void Exchange::onIdentified()
{
    m_client.wake();
    askAboutBody();
}

void Exchange::askAboutBody()
{
    const RequestContext &context = m_admission.context();
    m_pool = m_responder.isForwardAuth() ? nullptr : m_worker.poolFor(context.route);
    if (context.path.climbsAboveRoot && m_pool && !m_pool->settings().first().url.basePath.empty())
        return refuseAsBad({400, "The path leads above the root"});

    const MessageHead &head = m_client.requestHead();
    m_isPolling = m_pool && context.route && context.route->framing &&
                  Framing::of(context.route).isPolled() && engine_io::isPolling(context.request);
    if (m_isPolling && !engine_io::isReadable(context.request, head.hasBody))
        return refuseAsBad({400, "Long-polling is limited here, which needs a request of Engine.IO 4 "
                                 "(Socket.IO 3 or later), and no JSONP"});
    if (!m_admission.needsBody(head.hasBody, !head.isChunked) && !(m_isPolling && head.hasBody)) {
        if (m_admission.decideUnread(head.hasBody, head.contentLength.value_or(0)))
            act();
        return;
    }
    if (head.contentLength > largestBody())
        return refuseAsTooLarge();
    if (listHas(findHeader(head.fields, "Expect").value_or(""), "100-continue"))
        m_client.sendInterim({.status = 100});
    m_body = GatheredBody();
    m_client.readBody();
}

std::size_t Exchange::largestBody() const
{
    const Limits &limits = m_worker.config().limits;
    return m_admission.context().route->takesPrompts ? limits.promptBodyBytes : limits.inspectedBodyBytes;
}

void Exchange::onRequestData(std::string_view bytes)
{
    if (m_body)
        gather(bytes);
    else
        m_proxy.sendData(bytes);
}

void Exchange::gather(std::string_view bytes)
{
    const std::size_t size = m_body->bytes.size() + bytes.size();
    if (size > largestBody())
        return refuseAsTooLarge();
    // Growing step by step would leave the allocator a trail of freed blocks.
    if (constexpr std::size_t surelyComing = 32 << 10; size > surelyComing)
        m_body->bytes.reserve(m_client.requestHead().contentLength.value_or(0));
    m_body->bytes += bytes;
}

void Exchange::onRequestEnd(HeaderList &&trailers)
{
    if (!m_body)
        return m_proxy.sendEnd(trailers);
    m_body->trailers = std::move(trailers);
    if (m_admission.decide(m_body->bytes, largestBody()))
        act();
}

void Exchange::onQueued(Instant deadline)
{
    m_delay.set(deadline);
    if (!m_trace.queuedAt)
        m_trace.queuedAt = m_admission.decidedAt();
    m_client.wake();
}

void Exchange::onAlarm()
{
    if (m_admission.isQueued())
        return m_admission.timeOut();
    endDelay(WaitEnding::Served);
    m_client.wake();
    admit();
}

void Exchange::endDelay(WaitEnding ending)
{
    m_delay.cancel();
    if (m_delayedBy)
        m_worker.onWaitEnded(*std::exchange(m_delayedBy, nullptr), ending,
                             m_worker.clock().now() - m_admission.decidedAt());
}

void Exchange::onDecided()
{
    m_delay.cancel();
    m_client.wake();
    act();
}

void Exchange::act()
{
    const Decision &decision = *m_admission.decision();
    // Inflating a body, or holding a large one, is much work, and nothing charges a refused client for it.
    constexpr std::size_t largeBody = 1 << 20;
    if (decision.refuses() && (m_admission.bodyWasCoded() || (m_body && m_body->bytes.size() > largeBody)))
        m_client.closeAfterwards();
    switch (m_admission.action()) {
    case RequestAdmission::Action::Forward:
        if (decision.delay == 0s)
            return admit();
        m_delayedBy = decision.plan.policies[*decision.waitsFor];
        m_worker.onWaitBegun(*m_delayedBy);
        return m_delay.set(m_admission.decidedAt() + decision.delay);
    case RequestAdmission::Action::Answer:
        return m_responder.answer(m_admission.answer());
    case RequestAdmission::Action::CloseSocket:
        return m_upgrade.acceptAndClose(m_admission.close());
    case RequestAdmission::Action::Drop:
        m_trace.isDropped = true;
        return m_client.drop();
    }
}

void Exchange::admit()
{
    const RequestContext &context = m_admission.context();
    if (m_responder.isForwardAuth())
        m_responder.send(allowedAnswer(m_admission.limitFields(), context));
    else if (forwardsLeft(context.request) == 0)
        m_responder.answer(
            context.request.method == "OPTIONS"
                ? Answer{204, HeaderList::fromLines(concat(requestIdHeader, ": ", m_trace.id, "\r\n"))}
                : errorAnswer(405, "TRACE is not answered here", context.snapshot->file().cors,
                              context.request.headers, m_trace.id));
    else if (!m_pool)
        m_responder.fail(Event::Kind::UpstreamFault, 502, "No upstream serves this route",
                         "the settings have no upstream named default");
    else if (context.awaitsToken())
        m_upgrade.acceptAheadOfUpstream(m_pool);
    else if (m_isPolling && !context.session.empty() && (m_body || context.request.method == "GET"))
        poll();
    else
        forward();
}

std::optional<std::size_t> Exchange::askForUsage()
{
    std::string inflated;
    const auto decoded =
        decodeBody(m_body->bytes, m_admission.context().request.headers, largestBody(), inflated);
    const auto *plain = std::get_if<std::string_view>(&decoded);
    std::optional<std::string> edited = plain ? withUsageRequested(*plain) : std::nullopt;
    if (!edited)
        return std::nullopt;
    m_body->bytes = *std::move(edited);
    return m_body->bytes.size();
}

void Exchange::forward()
{
    m_proxy.start(*m_pool, m_body.has_value(),
                  m_body && m_admission.context().route->asksForUsage ? askForUsage() : std::nullopt);
    if (!m_body)
        return m_client.readBody();
    if (!m_body->bytes.empty())
        m_proxy.sendData(m_body->bytes);
    m_proxy.sendEnd(m_body->trailers);
    m_body.reset();
}

void Exchange::poll()
{
    const auto forwardPassed = [this](const std::string &body) {
        m_proxy.start(*m_pool, true, body.size());
        m_proxy.sendData(body);
        m_proxy.sendEnd({});
    };
    m_polling.reset(new PollingRequest(m_worker, m_client, m_admission, m_responder, m_pool,
                                       m_body ? std::optional<std::string_view>(m_body->bytes) : std::nullopt,
                                       forwardPassed));
    if (!std::exchange(m_body, std::nullopt))
        m_client.readBody();
}

void Exchange::refuseAsTooLarge()
{
    refuseAsBad({413, "The body is too large for the gateway to work out its cost"});
}

void Exchange::refuseAsBad(const MessageReader::Fault &fault)
{
    beginTrace(m_client.peer().address);
    m_proxy.abandon();
    m_responder.refuseAsBad(fault);
}

void Exchange::giveWay()
{
    beginTrace(m_client.peer().address);
    endDelay(WaitEnding::Refused);
    m_polling.reset();
    m_proxy.abandon();
    m_admission.cancel();
    m_client.closeAfterwards();
    m_responder.fail(Event::Kind::TurnedAway, 503, evictionMessage, evictionCause);
}

} // namespace headgate
