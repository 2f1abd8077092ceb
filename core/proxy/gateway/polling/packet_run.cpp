#include "core/proxy/gateway/polling/packet_run.h"

#include "core/proxy/gateway/polling/engine_io.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {

PacketRun::PacketRun(Task &owner, Worker &worker, PollingSessions::Visit &visit,
                     PollingSession::Decider decider, const RequestContext &context, Sender sender,
                     std::vector<Frame> packets)
    : m_worker(worker), m_visit(visit), m_joiners(std::move(decider.joiners)),
      m_admission(worker, context, Grant(worker), [&owner] { owner.schedule(); }), m_sender(sender),
      m_packets(std::move(packets)), m_bytes(footprintOf(m_packets)),
      m_breather(worker.loop().deadlines(), [&owner] { owner.schedule(); })
{
    m_admission.resume(std::move(decider.admission));
}

PacketRun::~PacketRun()
{
    PollingSession::Decider decider{m_admission.suspend(), std::move(m_joiners)};
    m_visit.change([&decider](PollingSession &session) { session.decider = std::move(decider); });
}

bool PacketRun::advance()
{
    // One body can hold very many, and other clients must have their turn in between.
    constexpr std::size_t packetsInTurn = 1024;
    for (std::size_t taken = 0; !m_breather.is_linked(); ++taken) {
        if (m_isDeciding && !m_admission.decide())
            return false;
        if (std::exchange(m_isDeciding, false))
            carryOut();
        if (m_next == m_packets.size() || !m_fault.empty() || m_farewell) {
            publish();
            return true;
        }
        if (taken == packetsInTurn)
            m_breather.set(0s);
        else
            m_isDeciding = take(std::move(m_packets[m_next++]));
    }
    return false;
}

bool PacketRun::take(Frame packet)
{
    constexpr std::size_t maxKeepAlives = 64;
    const Framing &framing = m_admission.limiter().framing();
    if (packet.opcode == Opcode::Text && framing.isKeepAlive(packet.payload)) {
        if (++m_keepAlives > maxKeepAlives && m_sender == Sender::Client)
            m_fault = "The body has too many heartbeats";
        m_passed.push_back(std::move(packet));
        return false;
    }
    m_frame = std::move(packet);
    const MessageJoiner::Step step =
        m_joiners.at(static_cast<std::size_t>(m_sender))
            .add(m_frame, m_attachments, framing, m_worker.config().limits.messageBytes);
    if (step == MessageJoiner::Step::Whole)
        m_admission.take(m_sender, m_frame.payload, payloadBytesOf(m_attachments));
    else if (step != MessageJoiner::Step::NeedMore)
        m_fault = faultOf(step).reason;
    return step == MessageJoiner::Step::Whole;
}

void PacketRun::carryOut()
{
    const MessageLimiter &limiter = m_admission.limiter();
    switch (limiter.action()) {
    case MessageLimiter::Action::Forward:
        m_passed.push_back(std::move(m_frame));
        std::ranges::move(m_attachments, std::back_inserter(m_passed));
        break;
    case MessageLimiter::Action::Reply:
        if (m_replyBytes < PollingSession::maxUnfetchedBytes) {
            m_replies.push_back(limiter.reply().text);
            m_replyBytes += sizeof(Frame) + m_replies.back().size();
        }
        break;
    case MessageLimiter::Action::Close:
        m_farewell = limiter.farewell();
        break;
    case MessageLimiter::Action::Drop:
        break;
    }
}

void PacketRun::publish()
{
    m_visit.change([&](PollingSession &session) {
        if (m_sender == Sender::Server)
            std::ranges::move(std::exchange(m_passed, {}), std::back_inserter(session.outbox));
        session.addReplies(std::move(m_replies));
        if (m_farewell && !m_farewell->empty())
            session.outbox.push_back({Opcode::Text, *m_farewell});
        session.isClosing = session.isClosing || m_farewell;
    });
    if (m_sender == Sender::Client && m_farewell)
        m_passed.push_back({Opcode::Text, std::string(engine_io::closePacket)});
}

} // namespace headgate
