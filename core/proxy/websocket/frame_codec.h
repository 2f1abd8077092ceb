// One end of a WebSocket as frames in and out (RFC 6455), on wslay. Owned by one thread.
#pragma once

#include "core/base/close_code.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

struct wslay_frame_context;

namespace headgate {

enum class Opcode : std::uint8_t { Text = 1, Binary = 2, Close = 8, Ping = 9, Pong = 10 };

/// A whole message, or a control frame.
struct Frame {
    Opcode opcode = Opcode::Text;
    std::string payload; ///< Of a close: the reason.
    int closeCode = NoStatus;
};

class FrameCodec {
public:
    enum class Role { Server, Client };
    enum class Step { NeedMore, Frame, Fault };

    struct Fault {
        int code = ProtocolError;
        std::string_view reason;
    };

    FrameCodec(Role role, std::size_t largestMessage);
    FrameCodec(const FrameCodec &) = delete;
    ~FrameCodec();

    /// From now on, messages may be compressed in both directions.
    void compress(std::size_t maxInflatedBytes)
    {
        m_maxInflated = std::min(maxInflatedBytes, m_largestMessage);
    }
    [[nodiscard]] bool compresses() const { return m_maxInflated > 0; }

    /// Takes what it uses off `input`, and may keep some of it for the next call. It joins fragments.
    /// After a fault, it reads no more.
    [[nodiscard]] Step read(std::string_view &input, Frame &frame);
    [[nodiscard]] const Fault &fault() const { return m_fault; }

    [[nodiscard]] const std::string &unfinishedMessage() const { return m_message; }
    /// Frees that message, and reads no more.
    void abandon() { fail(GoingAway, "The connection is over"); }

    void write(std::string &out, Opcode opcode, std::string_view payload);
    void writeClose(std::string &out, int code, std::string_view reason);

private:
    Step fail(int code, std::string_view reason);
    Step finishClose(Frame &frame);
    Step finishMessage(Frame &frame);

    Role m_role;
    std::size_t m_largestMessage;
    std::size_t m_maxInflated = 0;
    bool m_messageIsCompressed = false;
    wslay_frame_context *m_context = nullptr;
    std::string_view *m_input = nullptr;
    std::string *m_output = nullptr;

    std::uint64_t m_frameBytesRead = 0;
    std::optional<Opcode> m_messageOpcode; ///< While a message is unfinished.
    std::string m_message;
    std::string m_control;
    Fault m_fault;
};

} // namespace headgate
