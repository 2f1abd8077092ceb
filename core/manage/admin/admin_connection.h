// One client of the admin API: its requests, one at a time, or its event stream. It deletes itself at its
// end.
#pragma once

#include "core/base/clock.h"
#include "core/manage/admin/admin_config.h"
#include "core/manage/admin/admin_request.h"
#include "core/proxy/http/message_reader.h"
#include "core/proxy/net/stream.h"

#include <QObject>

namespace headgate {

class AdminConnection final : public QObject, Stream::Listener {
public:
    static constexpr std::size_t largestBody = 16 << 20;
    /// A stream's reader that is further behind is dropped.
    static constexpr std::size_t largestBacklog = 4 << 20;
    /// For a client to read an answer and send its next request.
    static constexpr Duration timeout = 30s;

    struct Handlers {
        /// The refusal, if the head earns one. No body is kept then.
        std::function<std::optional<AdminReply>(AdminConnection &, const MessageHead &)> screen;
        std::function<void(AdminConnection &, const MessageHead &, std::string body)> handle;
    };

    AdminConnection(StreamPtr stream, bool usesTls, Handlers handlers, QObject *parent);

    void answer(const AdminReply &answer);
    void startStream();
    void sendToStream(std::string_view bytes);
    void dropIfLate();
    void drop();

    [[nodiscard]] bool isStream() const { return m_state == State::Streaming; }
    [[nodiscard]] bool isOver() const { return m_state == State::Over; }
    [[nodiscard]] const std::string &peer() const { return m_peer; }
    [[nodiscard]] bool usesTls() const { return m_usesTls; }

    /// Of the last request that had one.
    std::optional<AdminToken> shownToken;

private:
    enum class State { Reading, Refused, Answering, Streaming, Over };

    void onData(std::string_view bytes) override;
    void onSent() override { advance(); }
    void onEnd(const StreamEnd & /*end*/) override { drop(); }

    void advance();
    void take(const MessageReader::Step &step);
    void refuse(const AdminReply &refusal);
    void send(const AdminReply &answer, bool isLast);
    void close();

    const Clock &m_clock;
    Handlers m_handlers;
    StreamPtr m_stream;
    std::string m_peer;
    bool m_usesTls;
    State m_state = State::Reading;
    Instant m_deadline;
    MessageReader m_reader;
    std::string m_input;
    std::string m_body;
};

} // namespace headgate
