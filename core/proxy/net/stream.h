// One connection as bytes in both directions, plain or TLS. Owned by its loop's thread.
#pragma once

#include "core/base/ip_address.h"
#include "core/proxy/net/memory_budget.h"

namespace headgate {

struct StreamEnd {
    enum class Cause {
        Closed, ///< The peer has no more to send. It may still be reading.
        Broken,
        Unreachable,
        Tls,
        Evicted, ///< What it had not sent took too much of the memory budget.
    };

    Cause cause = Cause::Closed;
    std::string detail; ///< For the operator.
};

/// No call into a stream calls its listener back. Retiring a stream drops what is unsent; see `Closer`.
class Stream : public BufferOwner {
public:
    class Listener {
    public:
        virtual void onConnected() {}
        /// The bytes are valid during the call only.
        virtual void onData(std::string_view bytes) = 0;
        /// Some of what was written has gone out.
        virtual void onSent() {}
        virtual void onEnd(const StreamEnd &end) = 0;
        /// Early notice, where the transport can give it. What is unread, and the end, still follow the
        /// pause.
        virtual void onResetWhilePaused() {}

    protected:
        ~Listener() = default;
    };

    /// With this much unsent, whoever feeds a stream stops reading, so that memory stays bounded.
    static constexpr std::size_t congestionBytes = 128 << 10;

    using BufferOwner::BufferOwner;

    void setListener(Listener &listener) { m_listener = &listener; }
    /// Gives the listener what an earlier one was sent and did not use. Call it from that one's `onData`.
    void passOn(std::string_view bytes)
    {
        if (!bytes.empty() && !isRetired())
            m_listener->onData(bytes);
    }
    /// Holds `claim` for as long as the connection exists, whoever has it by then.
    void keep(std::shared_ptr<void> claim) { m_claim = std::move(claim); }

    /// Queues the bytes. All that one turn writes goes out together.
    virtual void write(std::string_view bytes) = 0;
    [[nodiscard]] virtual std::size_t unsentBytes() const = 0;
    [[nodiscard]] bool isCongested() const { return unsentBytes() >= congestionBytes; }

    /// While paused, a stream reports neither data nor its end.
    virtual void setPaused(bool paused) = 0;
    /// The end follows what is written by now. The two can then leave in one packet.
    virtual void expectEnd() {}
    /// Tells the peer that nothing more will come. Call it when nothing is unsent.
    virtual void endWriting() = 0;
    /// Whether reading goes on after `endWriting`.
    [[nodiscard]] virtual bool closesByHalves() const = 0;
    /// By ALPN, such as `h2`. Empty if there was no such agreement.
    [[nodiscard]] virtual std::string_view agreedProtocol() const { return {}; }
    [[nodiscard]] virtual IpAddress peer() const = 0;
    [[nodiscard]] virtual std::intptr_t descriptor() const = 0;

    /// While this is on, the connection ends with a reset, which the peer cannot take for the end of the
    /// data. A `Closer` turns it off when all is sent.
    void setResetsOnClose(bool resets);
    [[nodiscard]] bool resetsOnClose() const { return m_resetsOnClose; }

protected:
    [[nodiscard]] Listener &listener() const { return *m_listener; }

private:
    Listener *m_listener = nullptr;
    std::shared_ptr<void> m_claim;
    bool m_resetsOnClose = false;
};

using StreamPtr = TaskPtr<Stream>;

} // namespace headgate
