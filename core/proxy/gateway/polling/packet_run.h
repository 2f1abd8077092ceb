// Takes the packets of one body through a session's message rules, in order. Owned by one network thread.
#pragma once

#include "core/proxy/gateway/polling/polling_sessions.h"

namespace headgate {

class Worker;

/// It has the session's decider for as long as it lives.
class PacketRun {
public:
    /// `owner` is scheduled when `advance` can get further. The request of `context` must outlive this.
    PacketRun(Task &owner, Worker &worker, PollingSessions::Visit &visit, PollingSession::Decider decider,
              const RequestContext &context, Sender sender, std::vector<Frame> packets);
    ~PacketRun();

    /// True when all are decided on. Replies are in the session's outbox by then, and so is what has passed
    /// of the server's.
    [[nodiscard]] bool advance();
    /// What has passed of the client's.
    [[nodiscard]] const std::vector<Frame> &passed() const { return m_passed; }
    /// Why the packets are not to be used, if so.
    [[nodiscard]] std::string_view fault() const { return m_fault; }
    [[nodiscard]] std::size_t heldBytes() const { return m_bytes + m_replyBytes; }

private:
    /// True if a message is to be decided on now.
    [[nodiscard]] bool take(Frame packet);
    void carryOut();
    void publish();

    Worker &m_worker;
    PollingSessions::Visit &m_visit;
    std::array<MessageJoiner, 2> m_joiners;
    MessageAdmission m_admission;
    Sender m_sender;
    std::vector<Frame> m_packets;
    std::size_t m_next = 0;
    std::size_t m_bytes;
    std::size_t m_keepAlives = 0;
    Frame m_frame;
    std::vector<Frame> m_attachments;
    bool m_isDeciding = false;
    Deadline m_breather;
    std::vector<Frame> m_passed;
    std::vector<std::string> m_replies;
    std::size_t m_replyBytes = 0;
    std::optional<std::string> m_farewell; ///< If a rule ends the session: the text that says so, if any.
    std::string_view m_fault;
};

} // namespace headgate
