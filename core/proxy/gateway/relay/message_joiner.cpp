#include "core/proxy/gateway/relay/message_joiner.h"

namespace headgate {

MessageJoiner::Step MessageJoiner::add(Frame &frame, std::vector<Frame> &attachments, const Framing &framing,
                                       std::size_t maxBytes)
{
    attachments.clear();
    if (m_frames.empty()) {
        m_expected = frame.opcode == Opcode::Text ? framing.attachmentsOf(frame.payload) : 0;
        m_bytes = 0;
        if (m_expected == 0)
            return Step::Whole;
    } else if (frame.opcode != Opcode::Binary && !framing.isAttachment(frame.payload)) {
        // A server that began anew here would get messages that passed as attachments.
        *this = {};
        return Step::OutOfOrder;
    }
    m_bytes += footprintOf({&frame, 1});
    if (m_bytes > maxBytes) {
        *this = {};
        return Step::TooLarge;
    }
    m_frames.push_back(std::exchange(frame, {}));
    if (m_frames.size() <= m_expected)
        return Step::NeedMore;
    frame = std::move(m_frames.front());
    m_frames.erase(m_frames.begin());
    attachments = std::exchange(m_frames, {});
    return Step::Whole;
}

FrameCodec::Fault faultOf(MessageJoiner::Step step)
{
    if (step == MessageJoiner::Step::TooLarge)
        return {MessageTooBig, "The message is too large, with its attachments"};
    return {PolicyViolation, "A text came in place of an attachment"};
}

std::size_t payloadBytesOf(std::span<const Frame> frames)
{
    return footprintOf(frames) - frames.size() * sizeof(Frame);
}

} // namespace headgate
