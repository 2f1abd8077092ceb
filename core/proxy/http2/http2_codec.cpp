#include "core/proxy/http2/http2_codec.h"

#include "core/proxy/http2/field_list.h"

namespace headgate {

namespace {

constexpr std::int32_t connectionWindow = 4 << 20;
constexpr std::size_t frameHeadSize = 9;

std::string_view textOf(const std::uint8_t *bytes, std::size_t size)
{
    return {reinterpret_cast<const char *>(bytes), size};
}

bool endsStream(const nghttp2_frame_hd &frame)
{
    return (frame.type == NGHTTP2_HEADERS || frame.type == NGHTTP2_DATA) &&
           (frame.flags & NGHTTP2_FLAG_END_STREAM) != 0;
}

std::string causeOf(const nghttp2_goaway &frame)
{
    const std::string_view detail = textOf(frame.opaque_data, frame.opaque_data_len).substr(0, 100);
    return concat(nameOf(Http2Error(frame.error_code)), detail.empty() ? "" : ", ", detail);
}

std::shared_ptr<nghttp2_option> makeOptions()
{
    nghttp2_option *options = nullptr;
    if (nghttp2_option_new(&options) != 0)
        throw std::bad_alloc();
    nghttp2_option_set_no_auto_window_update(options, 1);
    nghttp2_option_set_no_closed_streams(options, 1);
    nghttp2_option_set_max_send_header_block_length(options, 4 * MessageReader::largestHead);
    // The listener counts resets, by its own clock.
    nghttp2_option_set_stream_reset_rate_limit(options, INT32_MAX, INT32_MAX);
    return {options, nghttp2_option_del};
}

} // namespace

/// nghttp2's calls. Each has the codec as its last argument.
struct Http2Codec::Callbacks {
    using Output = MultiplexedStream::Output;

    static Http2Codec &of(void *codec) { return *static_cast<Http2Codec *>(codec); }

    static int onFrameBegun(nghttp2_session * /*session*/, const nghttp2_frame_hd *frame, void *self)
    {
        Http2Codec &codec = of(self);
        const MultiplexedStream *reset =
            frame->type == NGHTTP2_RST_STREAM ? codec.streamOf(frame->stream_id) : nullptr;
        if (reset && !reset->hasSentEnd())
            codec.m_listener.onOverhead(Overhead::Reset);
        else if (frame->type == NGHTTP2_DATA && (frame->length > 0 || endsStream(*frame)))
            codec.earnControlFrames();
        else if (frame->type != NGHTTP2_HEADERS && frame->type != NGHTTP2_CONTINUATION &&
                 frame->type != NGHTTP2_WINDOW_UPDATE && --codec.m_earnedControlFrames < 0)
            codec.m_listener.onOverhead(Overhead::Control);
        codec.m_earnedControlFrames = std::max(codec.m_earnedControlFrames, 0);
        return 0;
    }

    static int onHeadBegun(nghttp2_session *session, const nghttp2_frame *frame, void *self)
    {
        Http2Codec &codec = of(self);
        const std::int32_t id = frame->hd.stream_id;
        MultiplexedStream *stream = codec.streamOf(id);
        if (stream && !stream->m_hasFinalHead)
            stream->m_incoming.reset();
        if (frame->headers.cat != NGHTTP2_HCAT_REQUEST || codec.m_isEnding)
            return 0;
        stream = codec.m_listener.onRequestBegun();
        stream->open(codec, id);
        // Streams take turns. By default the oldest would have the connection to itself for as long as it has
        // data.
        const nghttp2_extpri turns{NGHTTP2_EXTPRI_DEFAULT_URGENCY, 1};
        nghttp2_session_change_extpri_stream_priority(session, id, &turns, 1);
        return nghttp2_session_set_stream_user_data(session, id, stream);
    }

    static int onField(nghttp2_session * /*session*/, const nghttp2_frame *frame, const std::uint8_t *name,
                       std::size_t nameSize, const std::uint8_t *value, std::size_t valueSize,
                       std::uint8_t /*flags*/, void *self)
    {
        MultiplexedStream *stream = of(self).streamOf(frame->hd.stream_id);
        if (stream && stream->m_incoming.add(textOf(name, nameSize), textOf(value, valueSize)))
            return 0;
        if (stream)
            stream->reset(Http2Error::EnhanceYourCalm);
        return NGHTTP2_ERR_TEMPORAL_CALLBACK_FAILURE;
    }

    static void takeHead(MultiplexedStream &stream, bool isLast)
    {
        stream.m_incoming.finish(!isLast && !stream.m_asksForHeadOnly);
        stream.m_hasFinalHead = stream.m_incoming.head().status / 100 != 1;
        stream.m_listener.onHead(stream.m_incoming);
    }

    static int onFrame(nghttp2_session * /*session*/, const nghttp2_frame *frame, void *self)
    {
        Http2Codec &codec = of(self);
        const bool isAnswer = (frame->hd.flags & NGHTTP2_FLAG_ACK) != 0;
        if (frame->hd.type == NGHTTP2_SETTINGS && !isAnswer)
            codec.m_listener.onSettings();
        else if (frame->hd.type == NGHTTP2_PING && isAnswer)
            codec.m_listener.onPingAnswered();
        else if (frame->hd.type == NGHTTP2_GOAWAY && frame->goaway.error_code != NGHTTP2_NO_ERROR &&
                 codec.m_role == Role::Client)
            codec.m_fault = causeOf(frame->goaway);

        MultiplexedStream *stream = codec.streamOf(frame->hd.stream_id);
        if (!stream)
            return 0;
        stream->m_hasPeersEnd = stream->m_hasPeersEnd || endsStream(frame->hd);
        if (frame->hd.type == NGHTTP2_HEADERS && !stream->m_hasFinalHead)
            takeHead(*stream, endsStream(frame->hd));
        // Its listener may have closed it, and even opened it again.
        if (endsStream(frame->hd) && codec.streamOf(frame->hd.stream_id))
            stream->m_listener.onEnd(stream->m_incoming.trailers());
        return 0;
    }

    static int onData(nghttp2_session *session, std::uint8_t /*flags*/, std::int32_t id,
                      const std::uint8_t *bytes, std::size_t size, void *self)
    {
        nghttp2_session_consume_connection(session, size);
        if (MultiplexedStream *stream = of(self).streamOf(id))
            stream->m_listener.onData(textOf(bytes, size));
        return 0;
    }

    static int onFrameSent(nghttp2_session *session, const nghttp2_frame *frame, void *self)
    {
        Http2Codec &codec = of(self);
        if (frame->hd.type == NGHTTP2_HEADERS || frame->hd.type == NGHTTP2_DATA) {
            codec.earnControlFrames();
        } else if (frame->hd.type == NGHTTP2_GOAWAY) {
            // Submitted with the notice, the ping would overtake it.
            if (frame->goaway.last_stream_id == INT32_MAX)
                nghttp2_submit_ping(session, NGHTTP2_FLAG_NONE, nullptr);
            if (frame->goaway.error_code != NGHTTP2_NO_ERROR && codec.m_fault.empty())
                codec.m_fault = causeOf(frame->goaway);
        } else if (frame->hd.type == NGHTTP2_RST_STREAM) {
            const auto error = Http2Error(frame->rst_stream.error_code);
            if (error != Http2Error::None && error != Http2Error::Internal && error != Http2Error::Cancel) {
                codec.m_listener.onBadStream(error);
                codec.m_listener.onOverhead(Overhead::Reset);
            }
        }
        if (MultiplexedStream *stream =
                endsStream(frame->hd) ? codec.streamOf(frame->hd.stream_id) : nullptr) {
            stream->m_output = Output::Ended;
            stream->m_listener.onSent();
        }
        return 0;
    }

    static int onFrameUnsent(nghttp2_session * /*session*/, const nghttp2_frame *frame, int error, void *self)
    {
        if (error == NGHTTP2_ERR_FRAME_SIZE_ERROR && frame->hd.type == NGHTTP2_HEADERS &&
            frame->headers.cat != NGHTTP2_HCAT_REQUEST)
            of(self).submitReset(frame->hd.stream_id, Http2Error::Internal);
        return 0;
    }

    static int onClosed(nghttp2_session * /*session*/, std::int32_t id, std::uint32_t error, void *self)
    {
        if (MultiplexedStream *stream = of(self).streamOf(id)) {
            of(self).detach(id);
            stream->forget();
            stream->m_listener.onClosed(Http2Error(error));
        }
        return 0;
    }

    /// Says how much of the body the next frame has. `writeData` then writes it.
    static ssize_t measureData(nghttp2_session *session, std::int32_t id, std::uint8_t * /*buffer*/,
                               std::size_t room, std::uint32_t *flags, nghttp2_data_source * /*source*/,
                               void *self)
    {
        MultiplexedStream *stream = of(self).streamOf(id);
        if (!stream || (stream->unsentBytes() == 0 && stream->m_output == Output::BreakingOff))
            return NGHTTP2_ERR_TEMPORAL_CALLBACK_FAILURE;
        stream->m_isDeferred = stream->unsentBytes() == 0 && stream->m_output == Output::Open;
        if (stream->m_isDeferred)
            return NGHTTP2_ERR_DEFERRED;
        *flags |= NGHTTP2_DATA_FLAG_NO_COPY;
        if (stream->unsentBytes() <= room && stream->m_output == Output::Ending) {
            *flags |= NGHTTP2_DATA_FLAG_EOF;
            if (!stream->m_trailers.empty()) {
                *flags |= NGHTTP2_DATA_FLAG_NO_END_STREAM;
                FieldList trailers;
                trailers.add(stream->m_trailers);
                nghttp2_submit_trailer(session, id, trailers.data(), trailers.size());
            }
        }
        return static_cast<ssize_t>(std::min(room, stream->unsentBytes()));
    }

    static int writeData(nghttp2_session * /*session*/, nghttp2_frame *frame, const std::uint8_t *frameHead,
                         std::size_t size, nghttp2_data_source * /*source*/, void *self)
    {
        Http2Codec &codec = of(self);
        MultiplexedStream &stream = *codec.streamOf(frame->hd.stream_id);
        *codec.m_output += textOf(frameHead, frameHeadSize);
        stream.takeUnsent(size, *codec.m_output);
        stream.m_listener.onSent();
        return codec.m_output->size() < codec.m_outputSize ? 0 : NGHTTP2_ERR_PAUSE;
    }

    static constexpr nghttp2_data_provider body{.read_callback = measureData};

    static std::shared_ptr<nghttp2_session_callbacks> make()
    {
        nghttp2_session_callbacks *all = nullptr;
        if (nghttp2_session_callbacks_new(&all) != 0)
            throw std::bad_alloc();
        nghttp2_session_callbacks_set_on_begin_frame_callback(all, onFrameBegun);
        nghttp2_session_callbacks_set_on_begin_headers_callback(all, onHeadBegun);
        nghttp2_session_callbacks_set_on_header_callback(all, onField);
        nghttp2_session_callbacks_set_on_frame_recv_callback(all, onFrame);
        nghttp2_session_callbacks_set_on_data_chunk_recv_callback(all, onData);
        nghttp2_session_callbacks_set_on_frame_send_callback(all, onFrameSent);
        nghttp2_session_callbacks_set_on_frame_not_send_callback(all, onFrameUnsent);
        nghttp2_session_callbacks_set_on_stream_close_callback(all, onClosed);
        nghttp2_session_callbacks_set_send_data_callback(all, writeData);
        return {all, nghttp2_session_callbacks_del};
    }
};

Http2Codec::Http2Codec(Role role, Listener &listener, std::size_t maxStreams)
    : m_role(role), m_listener(listener), m_maxStreams(maxStreams)
{
    static const auto callbacks = Callbacks::make();
    static const auto options = makeOptions();
    if ((role == Role::Server ? nghttp2_session_server_new2 : nghttp2_session_client_new2)(
            &m_session, callbacks.get(), this, options.get()) != 0)
        throw std::bad_alloc();
    // Without SETTINGS_ENABLE_CONNECT_PROTOCOL, browsers open their WebSockets over HTTP/1.1.
    const std::array<nghttp2_settings_entry, 4> settings{{
        {role == Role::Server ? NGHTTP2_SETTINGS_MAX_CONCURRENT_STREAMS : NGHTTP2_SETTINGS_ENABLE_PUSH,
         static_cast<std::uint32_t>(maxStreams)},
        {NGHTTP2_SETTINGS_INITIAL_WINDOW_SIZE, streamWindow},
        {NGHTTP2_SETTINGS_MAX_HEADER_LIST_SIZE, MessageReader::largestHead},
        {NGHTTP2_SETTINGS_NO_RFC7540_PRIORITIES, role == Role::Server ? 1U : 0U},
    }};
    nghttp2_submit_settings(m_session, NGHTTP2_FLAG_NONE, settings.data(), settings.size());
    nghttp2_session_set_local_window_size(m_session, NGHTTP2_FLAG_NONE, 0, connectionWindow);
}

Http2Codec::~Http2Codec()
{
    nghttp2_session_del(m_session);
}

void Http2Codec::read(std::string_view bytes)
{
    if (m_isEnding)
        return;
    const ssize_t result = nghttp2_session_mem_recv(
        m_session, reinterpret_cast<const std::uint8_t *>(bytes.data()), bytes.size());
    if (result < 0)
        end(result == NGHTTP2_ERR_BAD_CLIENT_MAGIC ? Http2Error::Protocol : Http2Error::EnhanceYourCalm,
            nghttp2_strerror(static_cast<int>(result)));
    else if (m_role == Role::Server &&
             nghttp2_session_get_outbound_queue_size(m_session) > 1000 + 32 * m_maxStreams)
        end(Http2Error::EnhanceYourCalm, "it calls for more frames than it reads");
    m_listener.onOutput();
}

void Http2Codec::write(std::string &out, std::size_t size)
{
    m_output = &out;
    m_outputSize = size;
    while (out.size() < size) {
        const std::uint8_t *bytes = nullptr;
        const ssize_t result = nghttp2_session_mem_send(m_session, &bytes);
        if (result < 0)
            end(Http2Error::Internal, nghttp2_strerror(static_cast<int>(result)));
        if (result <= 0)
            break;
        out += textOf(bytes, result);
    }
}

void Http2Codec::announceEnd()
{
    nghttp2_submit_shutdown_notice(m_session);

    m_listener.onOutput();
}

void Http2Codec::endAfterStreams()
{
    nghttp2_submit_goaway(m_session, NGHTTP2_FLAG_NONE, nghttp2_session_get_last_proc_stream_id(m_session),
                          NGHTTP2_NO_ERROR, nullptr, 0);
    m_listener.onOutput();
}

void Http2Codec::end(Http2Error error, std::string_view cause)
{
    if (std::exchange(m_isEnding, true))
        return;
    if (error != Http2Error::None)
        m_fault = concat(nameOf(error), ", ", cause);
    nghttp2_session_terminate_session(m_session, static_cast<std::uint32_t>(error));
    m_listener.onOutput();
}

bool Http2Codec::isOver() const
{
    return nghttp2_session_want_read(m_session) == 0 && nghttp2_session_want_write(m_session) == 0;
}

bool Http2Codec::takesRequests() const
{
    return !m_isEnding && nghttp2_session_check_request_allowed(m_session) != 0;
}

std::size_t Http2Codec::peersMaxStreams() const
{
    return nghttp2_session_get_remote_settings(m_session, NGHTTP2_SETTINGS_MAX_CONCURRENT_STREAMS);
}

std::int32_t Http2Codec::submitRequest(MultiplexedStream &stream, const RequestHead &head, bool usesTls)
{
    FieldList fields;
    fields.add(":method", head.method);
    fields.add(":scheme", usesTls ? "https" : "http");
    head.fields.forEach([&fields](const HeaderField &field) {
        if (field.is("Host"))
            fields.add(":authority", field.value);
    });
    fields.add(":path", head.target);
    fields.add(head.fields);
    if (head.takesTrailers)
        fields.add("te", "trailers");
    const std::string length = head.length ? concat(*head.length) : "";
    if (head.length)
        fields.add("content-length", length);
    m_listener.onOutput();
    return nghttp2_submit_request(m_session, nullptr, fields.data(), fields.size(),
                                  head.hasBody ? &Callbacks::body : nullptr, &stream);
}

void Http2Codec::submitAnswer(std::int32_t id, int status, const HeaderList &fields,
                              std::optional<std::uint64_t> length, bool hasBody, std::string_view date)
{
    const std::string statusText = concat(status);
    const std::string lengthText = length ? concat(*length) : "";
    FieldList all;
    all.add(":status", statusText);
    if (!date.empty())
        all.add("date", date);
    all.add(fields);
    if (length)
        all.add("content-length", lengthText);
    if (status < 200)
        nghttp2_submit_headers(m_session, NGHTTP2_FLAG_NONE, id, nullptr, all.data(), all.size(), nullptr);
    else
        nghttp2_submit_response(m_session, id, all.data(), all.size(), hasBody ? &Callbacks::body : nullptr);
    m_listener.onOutput();
}

void Http2Codec::submitReset(std::int32_t id, Http2Error error)
{
    nghttp2_submit_rst_stream(m_session, NGHTTP2_FLAG_NONE, id, static_cast<std::uint32_t>(error));
    m_listener.onOutput();
}

void Http2Codec::resume(std::int32_t id)
{
    nghttp2_session_resume_data(m_session, id);
    m_listener.onOutput();
}

void Http2Codec::consume(std::int32_t id, std::size_t bytes)
{
    nghttp2_session_consume_stream(m_session, id, bytes);
    m_listener.onOutput();
}

void Http2Codec::detach(std::int32_t id)
{
    nghttp2_session_set_stream_user_data(m_session, id, nullptr);
}

MultiplexedStream *Http2Codec::streamOf(std::int32_t id) const
{
    return static_cast<MultiplexedStream *>(nghttp2_session_get_stream_user_data(m_session, id));
}

/// gRPC measures the connection with a ping for each burst of data, and browsers reorder each request.
void Http2Codec::earnControlFrames()
{
    constexpr int maxEarned = 1000;
    m_earnedControlFrames = std::min(m_earnedControlFrames + 2, maxEarned);
}

} // namespace headgate
