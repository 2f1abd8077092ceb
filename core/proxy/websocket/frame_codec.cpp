#include "core/proxy/websocket/frame_codec.h"

#include "core/base/text.h"
#include "core/proxy/websocket/compression.h"

#include <QtGlobal>

#include <openssl/rand.h>
#include <wslay/wslay.h>

#include <array>
#include <cstring>

namespace headgate {
namespace {

/// RFC 6455, 5.3: a client's masks must be unpredictable. They are fetched in bulk, since each fetch costs
/// as much as hundreds of them.
int nextMask(std::uint8_t *mask, std::size_t size, void * /*codec*/)
{
    thread_local std::array<std::uint32_t, 1024> masks;
    thread_local std::size_t left = 0;
    if (left == 0) {
        if (RAND_bytes(reinterpret_cast<unsigned char *>(masks.data()), sizeof masks) != 1)
            qFatal("OpenSSL has no random numbers");
        left = masks.size();
    }
    std::memcpy(mask, &masks[--left], size);
    return 0;
}

} // namespace

FrameCodec::FrameCodec(Role role, std::size_t largestMessage) : m_role(role), m_largestMessage(largestMessage)
{
    const wslay_frame_callbacks callbacks{
        [](const std::uint8_t *bytes, std::size_t size, int /*flags*/, void *codec) {
            static_cast<FrameCodec *>(codec)->m_output->append(reinterpret_cast<const char *>(bytes), size);
            return static_cast<ssize_t>(size);
        },
        [](std::uint8_t *buffer, std::size_t room, int /*flags*/, void *codec) {
            std::string_view &input = *static_cast<FrameCodec *>(codec)->m_input;
            const std::size_t size = input.copy(reinterpret_cast<char *>(buffer), room);
            input.remove_prefix(size);
            return static_cast<ssize_t>(size);
        },
        nextMask};
    if (wslay_frame_context_init(&m_context, &callbacks, this) != 0)
        throw std::bad_alloc();
}

FrameCodec::~FrameCodec()
{
    wslay_frame_context_free(m_context);
}

FrameCodec::Step FrameCodec::fail(int code, std::string_view reason)
{
    m_fault = {code, reason};
    std::string().swap(m_message);
    return Step::Fault;
}

FrameCodec::Step FrameCodec::read(std::string_view &input, Frame &frame)
{
    m_input = &input;
    while (m_fault.reason.empty()) {
        wslay_frame_iocb piece{};
        const ssize_t result = wslay_frame_recv(m_context, &piece);
        if (result == WSLAY_ERR_WANT_READ && input.empty())
            return Step::NeedMore;
        if (result == WSLAY_ERR_WANT_READ)
            continue;
        if (result < 0)
            return fail(ProtocolError, "A frame is malformed");

        const bool isControl = wslay_is_ctrl_frame(piece.opcode);
        if (m_frameBytesRead == 0) {
            const bool continues = piece.opcode == WSLAY_CONTINUATION_FRAME;
            const bool isCompressed = piece.rsv == WSLAY_RSV1_BIT && compresses() && !isControl && !continues;
            if ((piece.rsv != 0 && !isCompressed) || (piece.opcode & 7) > 2)
                return fail(ProtocolError, "A frame has a reserved bit or opcode");
            if ((piece.mask != 0) != (m_role == Role::Server))
                return fail(ProtocolError, "A client masks its frames, and a server does not");
            if (!isControl && piece.payload_length > m_largestMessage - m_message.size())
                return fail(MessageTooBig, "The message is too large");
            if (!isControl && continues != m_messageOpcode.has_value())
                return fail(ProtocolError, "Fragments are out of order");
            if (!isControl && !continues) {
                m_messageOpcode = static_cast<Opcode>(piece.opcode);
                m_messageIsCompressed = isCompressed;
            }
        }
        std::string &gathered = isControl ? m_control : m_message;
        gathered.append(reinterpret_cast<const char *>(piece.data), piece.data_length);
        m_frameBytesRead += piece.data_length;
        if (m_frameBytesRead < piece.payload_length)
            continue;
        m_frameBytesRead = 0;
        if (!piece.fin)
            continue;

        frame.opcode = isControl ? static_cast<Opcode>(piece.opcode) : *std::exchange(m_messageOpcode, {});
        frame.payload.swap(gathered);
        emptyAndTrim(gathered);
        return !isControl                      ? finishMessage(frame)
               : frame.opcode == Opcode::Close ? finishClose(frame)
                                               : Step::Frame;
    }
    return Step::Fault;
}

FrameCodec::Step FrameCodec::finishMessage(Frame &frame)
{
    const Inflated inflated =
        m_messageIsCompressed ? inflateMessage(frame.payload, m_maxInflated) : Inflated::Whole;
    if (inflated == Inflated::TooLarge)
        return fail(MessageTooBig, "The message inflates to too much");
    if (inflated == Inflated::Malformed)
        return fail(InvalidPayload, "The message cannot be inflated");
    return frame.opcode == Opcode::Text && !isUtf8(frame.payload)
               ? fail(InvalidPayload, "The text is not UTF-8")
               : Step::Frame;
}

FrameCodec::Step FrameCodec::finishClose(Frame &frame)
{
    const auto byte = [&frame](std::size_t i) { return static_cast<unsigned char>(frame.payload[i]); };
    frame.closeCode = NoStatus;
    if (frame.payload.empty())
        return Step::Frame;
    frame.closeCode = frame.payload.size() < 2 ? 0 : byte(0) << 8 | byte(1);
    if (!isSendableCloseCode(frame.closeCode))
        return fail(ProtocolError, "The close code is not valid");
    frame.payload.erase(0, 2);
    return isUtf8(frame.payload) ? Step::Frame : fail(InvalidPayload, "The close reason is not UTF-8");
}

void FrameCodec::write(std::string &out, Opcode opcode, std::string_view payload)
{
    constexpr std::size_t worthCompressing = 256;
    const std::string packed =
        compresses() && payload.size() >= worthCompressing ? deflateMessage(payload) : "";
    const bool isPacked = !packed.empty() && packed.size() < payload.size();
    if (isPacked)
        payload = packed;
    m_output = &out;
    wslay_frame_iocb frame{.fin = 1,
                           .rsv = static_cast<std::uint8_t>(isPacked ? WSLAY_RSV1_BIT : WSLAY_RSV_NONE),
                           .opcode = static_cast<std::uint8_t>(opcode),
                           .payload_length = payload.size(),
                           .mask = m_role == Role::Client,
                           .data = reinterpret_cast<const std::uint8_t *>(payload.data()),
                           .data_length = payload.size()};
    wslay_frame_send(m_context, &frame);
}

void FrameCodec::writeClose(std::string &out, int code, std::string_view reason)
{
    write(out, Opcode::Close, code == NoStatus ? "" : concat(char(code >> 8), char(code), reason));
}

} // namespace headgate
