// Gathers the frames that a protocol takes for one message: a text, and its binary attachments.
#pragma once

#include "core/limits/engine/framing/framing.h"
#include "core/proxy/websocket/frame_codec.h"

namespace headgate {

/// With their bookkeeping, so that empty ones are not free.
[[nodiscard]] inline std::size_t footprintOf(std::span<const Frame> frames)
{
    std::size_t bytes = 0;
    for (const Frame &frame : frames)
        bytes += sizeof frame + frame.payload.size();
    return bytes;
}

/// For one direction of a session.
class MessageJoiner {
public:
    enum class Step { Whole, NeedMore, TooLarge, OutOfOrder };

    /// Takes `frame`. If that makes a message whole, `frame` is its first, and `attachments` has the others.
    [[nodiscard]] Step add(Frame &frame, std::vector<Frame> &attachments, const Framing &framing,
                           std::size_t maxBytes);
    [[nodiscard]] std::size_t heldBytes() const { return m_frames.empty() ? 0 : m_bytes; }

private:
    std::vector<Frame> m_frames;
    std::size_t m_expected = 0; ///< Attachments.
    std::size_t m_bytes = 0;
};

/// For a step that is a fault.
[[nodiscard]] FrameCodec::Fault faultOf(MessageJoiner::Step step);
[[nodiscard]] std::size_t payloadBytesOf(std::span<const Frame> frames);

} // namespace headgate
