#include "core/proxy/net/tls_stream.h"

#include "core/base/text.h"
#include "core/proxy/net/event_loop.h"
#include "core/proxy/net/pem_file.h"

#include <openssl/err.h>
#include <openssl/ssl.h>

#include <utility>

namespace headgate {

namespace {

class TlsStream final : public Stream, Stream::Listener {
public:
    TlsStream(StreamPtr transport, std::shared_ptr<const TlsContext> context, Alpn alpn)
        : Stream(transport->loop()), m_transport(std::move(transport)), m_context(std::move(context)),
          m_tls(m_context->newConnection(alpn), SSL_free)
    {
        BIO *bridge = BIO_new(bridgeMethod());
        BIO_set_data(bridge, this);
        BIO_set_init(bridge, 1);
        SSL_set_bio(m_tls.get(), bridge, bridge);
        m_transport->setListener(*this);
    }

    void write(std::string_view bytes) override
    {
        if (m_state > State::Open || bytes.empty())
            return;
        if (m_state == State::Open && bytes.size() >= SSL3_RT_MAX_PLAIN_LENGTH) {
            flush();
            return encrypt(bytes);
        }
        // What one turn writes shares a record.
        m_plain += bytes;
        if (m_state == State::Open)
            schedule();
        else
            setHeldBytes(footprintOf(m_plain));
    }

    [[nodiscard]] std::size_t unsentBytes() const override
    {
        return m_state == State::Failed ? 0 : m_plain.size() + m_transport->unsentBytes();
    }

    void setPaused(bool paused) override
    {
        if (std::exchange(m_isPaused, paused) == paused)
            return;
        m_transport->setPaused(paused);
        if (!paused && m_end)
            schedule();
    }

    void expectEnd() override
    {
        if (m_state != State::Handshake) // Or else the peer would wait for its rest.
            m_transport->expectEnd();
    }

    void endWriting() override
    {
        if (m_state == State::Open) {
            SSL_shutdown(m_tls.get());
            m_state = State::SaysGoodbye;
        }
        if (m_state != State::WritingEnded && m_transport->unsentBytes() == 0) {
            m_state = std::max(m_state, State::WritingEnded);
            m_transport->endWriting();
        }
    }

    [[nodiscard]] bool closesByHalves() const override { return m_transport->closesByHalves(); }
    [[nodiscard]] std::string_view agreedProtocol() const override
    {
        const unsigned char *name = nullptr;
        unsigned size = 0;
        SSL_get0_alpn_selected(m_tls.get(), &name, &size);
        return {reinterpret_cast<const char *>(name), size};
    }
    [[nodiscard]] IpAddress peer() const override { return m_transport->peer(); }
    [[nodiscard]] std::intptr_t descriptor() const override { return m_transport->descriptor(); }

private:
    enum class State { Handshake, Open, SaysGoodbye, WritingEnded, Failed };

    /// OpenSSL reads from `m_input`, and writes to the transport, which takes everything.
    static const BIO_METHOD *bridgeMethod()
    {
        static BIO_METHOD *const method = [] {
            BIO_METHOD *made = BIO_meth_new(BIO_get_new_index() | BIO_TYPE_SOURCE_SINK, "stream");
            BIO_meth_set_read_ex(made, [](BIO *bridge, char *out, std::size_t room, std::size_t *size) {
                std::string_view &input = static_cast<TlsStream *>(BIO_get_data(bridge))->m_input;
                input.remove_prefix(*size = input.copy(out, room));
                if (*size == 0)
                    BIO_set_retry_read(bridge);
                return *size > 0 ? 1 : 0;
            });
            BIO_meth_set_write_ex(made, [](BIO *bridge, const char *bytes, std::size_t size,
                                           std::size_t *taken) {
                static_cast<TlsStream *>(BIO_get_data(bridge))->m_transport->write({bytes, *taken = size});
                return 1;
            });
            BIO_meth_set_ctrl(
                made, [](BIO *, int command, long, void *) { return command == BIO_CTRL_FLUSH ? 1L : 0L; });
            return made;
        }();
        return method;
    }

    void onConnected() override { shakeHands(); }

    void onData(std::string_view bytes) override
    {
        if (m_isOverForReading)
            return;
        m_input = bytes;
        if (m_state == State::Handshake)
            shakeHands();
        while (m_state != State::Handshake && hasInput() && !isRetired())
            decrypt();
        m_input = {};
    }

    [[nodiscard]] bool hasInput() const
    {
        return !m_isOverForReading && (!m_input.empty() || SSL_pending(m_tls.get()) > 0);
    }

    void shakeHands()
    {
        if (const int result = SSL_do_handshake(m_tls.get()); result != 1)
            return noteStop(result);
        m_state = State::Open;
        flush();
        setHeldBytes(0);
        SSL_free_buffers(m_tls.get());
        if (!SSL_is_server(m_tls.get()))
            listener().onConnected();
    }

    /// The buffer has room for all of one read, so a listener that pauses is given no more.
    void decrypt()
    {
        const std::span<char> buffer = loop().plainBuffer();
        std::size_t size = 0;
        while (size < buffer.size() && hasInput()) {
            std::size_t more = 0;
            if (SSL_read_ex(m_tls.get(), &buffer[size], buffer.size() - size, &more) != 1)
                noteStop(0);
            size += more;
        }
        if (size > 0)
            listener().onData({buffer.data(), size});
    }

    void noteStop(int result)
    {
        if (SSL_want_read(m_tls.get()) && m_input.empty())
            return;
        if (m_state != State::Handshake && SSL_get_error(m_tls.get(), result) == SSL_ERROR_ZERO_RETURN)
            return endSoon({StreamEnd::Cause::Closed, "the connection was closed"});
        const long verdict = SSL_get_verify_result(m_tls.get());
        const std::string reason = takeOpenSslError();
        endSoon({StreamEnd::Cause::Tls,
                 verdict == X509_V_OK
                     ? reason
                     : concat("its certificate is refused: ", X509_verify_cert_error_string(verdict))});
    }

    /// At the end of the turn, an alert has been sent.
    void endSoon(StreamEnd end)
    {
        if (end.cause != StreamEnd::Cause::Closed) {
            m_state = State::Failed;
            std::string().swap(m_plain);
            setHeldBytes(0);
        }
        m_isOverForReading = true;
        m_end = std::move(end);
        schedule();
    }

    void encrypt(std::string_view bytes)
    {
        std::size_t taken = 0;
        if (SSL_write_ex(m_tls.get(), bytes.data(), bytes.size(), &taken) != 1)
            endSoon({StreamEnd::Cause::Tls, takeOpenSslError()});
    }

    void flush()
    {
        if (m_state != State::Open || m_plain.empty())
            return;
        encrypt(m_plain);
        emptyAndTrim(m_plain, 512);
    }

    void run() override
    {
        flush();
        if (m_end && (!m_isPaused || m_end->cause == StreamEnd::Cause::Evicted))
            listener().onEnd(*std::exchange(m_end, {}));
    }

    void onSent() override
    {
        if (m_state == State::SaysGoodbye)
            endWriting();
        if (m_state != State::Handshake && m_state != State::Failed)
            listener().onSent();
    }

    /// Many peers leave without saying goodbye, so that is no fault.
    void onEnd(const StreamEnd &end) override
    {
        const bool isClosed = end.cause == StreamEnd::Cause::Closed;
        if (m_state == State::Failed || (isClosed && m_isOverForReading))
            return;
        endSoon(isClosed && m_state == State::Handshake
                    ? StreamEnd{StreamEnd::Cause::Tls, "the connection was closed during the handshake"}
                    : end);
    }

    void onResetWhilePaused() override { listener().onResetWhilePaused(); }
    void giveWay() override { endSoon({StreamEnd::Cause::Evicted, "No buffer space available"}); }

    void onRetired() override
    {
        // Or else OpenSSL would not let its session resume.
        SSL_set_shutdown(m_tls.get(), SSL_SENT_SHUTDOWN | SSL_RECEIVED_SHUTDOWN);
        m_state = State::Failed;
        m_transport.reset();
    }

    StreamPtr m_transport;
    std::shared_ptr<const TlsContext> m_context;
    std::unique_ptr<SSL, void (*)(SSL *)> m_tls;
    std::string_view m_input;
    std::string m_plain;            ///< Written, and not encrypted yet.
    std::optional<StreamEnd> m_end; ///< Until the listener has heard of it.
    State m_state = State::Handshake;
    bool m_isOverForReading = false;
    bool m_isPaused = false;
};

} // namespace

StreamPtr withTls(StreamPtr transport, std::shared_ptr<const TlsContext> context, Alpn alpn)
{
    return StreamPtr(new TlsStream(std::move(transport), std::move(context), alpn));
}

} // namespace headgate
