// One client of the admin API: its requests, one at a time, or its event stream. It deletes itself at its
// end.
#pragma once

#include "core/base/clock.h"
#include "core/manage/admin/admin_request.h"
#include "core/proxy/http/message_reader.h"

#include <QObject>

class QSslConfiguration;
class QSslSocket;

namespace headgate {

class AdminConnection final : public QObject {
public:
    static constexpr std::size_t largestBody = 16 << 20;
    /// A stream's reader that is further behind is dropped.
    static constexpr qint64 largestBacklog = 4 << 20;
    /// For a client to read an answer and send its next request.
    static constexpr Duration timeout = 30s;

    struct Handlers {
        /// The refusal, if the head earns one. No body is kept then.
        std::function<std::optional<AdminReply>(AdminConnection &, const MessageHead &)> screen;
        std::function<void(AdminConnection &, const MessageHead &, std::string body)> handle;
    };

    AdminConnection(qintptr descriptor, const QSslConfiguration *tls, const Clock &clock, Handlers handlers,
                    QObject *parent);
    ~AdminConnection() override;

    void answer(const AdminReply &answer);
    void startStream();
    void sendToStream(std::string_view bytes);
    void dropIfLate();
    void drop();

    [[nodiscard]] bool isStream() const { return m_state == State::Streaming; }
    [[nodiscard]] bool isOver() const { return m_state == State::Over; }
    [[nodiscard]] std::string peer() const;

    bool hasShownToken = false;

private:
    enum class State { Reading, Refused, Answering, Streaming, Closing, Over };

    void advance();
    void take(const MessageReader::Step &step);
    void refuse(const AdminReply &refusal);
    void send(const AdminReply &answer, bool isLast);
    void close();
    [[nodiscard]] qint64 unsentBytes() const;

    const Clock &m_clock;
    Handlers m_handlers;
    QSslSocket *m_socket;
    State m_state = State::Reading;
    Instant m_deadline;
    MessageReader m_reader;
    std::string m_input;
    std::string m_body;
};

} // namespace headgate
