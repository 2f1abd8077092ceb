// The HTTP/2 connections to one address, each of which carries many requests. Owned by one network thread.
#pragma once

#include "core/proxy/gateway/upstream/upstream_group.h"
#include "core/proxy/http2/http2_codec.h"

namespace headgate {

/// It owns itself, and ends by retiring. It is ready when the upstream has sent its settings, so a server
/// that speaks no HTTP/2 has been sent no request.
class SharedConnection final
    : public Task,
      Stream::Listener,
      Http2Codec::Listener,
      public boost::intrusive::list_base_hook<boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
public:
    /// After either of the last two, it must have been removed.
    class User : public boost::intrusive::list_base_hook<> {
    public:
        virtual void onReady() = 0;
        /// The upstream takes fewer streams than were waiting.
        virtual void onNoRoom() = 0;
        virtual void onConnectionEnded(const StreamEnd &end) = 0;

    protected:
        ~User() = default;
    };

    /// `maxStreams` is what the address is known to take, and is kept up to date.
    SharedConnection(EventLoop &loop, const UpstreamGroup::Member &member, std::size_t &maxStreams,
                     Duration idleTimeout);

    void add(User &user);
    void remove(User &user);
    /// It gets no further user, and ends with its last.
    void distrust() { m_takesUsers = false; }

    [[nodiscard]] bool isReady() const { return m_isReady; }
    [[nodiscard]] bool hasRoom() const;
    [[nodiscard]] Http2Codec &codec() { return m_codec; }

private:
    void onConnected() override;
    void onData(std::string_view bytes) override;
    void onSent() override;
    void onEnd(const StreamEnd &end) override;
    void onOutput() override { schedule(); }
    void onSettings() override;
    void run() override;
    void onRetired() override;

    /// Tells the users that have waited.
    void becomeReady();

    std::size_t &m_maxStreams;
    Duration m_idleTimeout;
    Deadline m_idleDeadline;
    Http2Codec m_codec;
    StreamPtr m_transport;
    boost::intrusive::list<User> m_users;
    std::string m_out;
    bool m_usesTls;
    bool m_isConnected = false;
    bool m_hasSettings = false;
    bool m_isReady = false;
    bool m_takesUsers = true;
    bool m_hasMoreToWrite = false;
};

class SharedConnections {
public:
    SharedConnections() = default;
    SharedConnections(const SharedConnections &) = delete;
    /// None has a user by then.
    ~SharedConnections();

    /// It dials if there is none.
    [[nodiscard]] SharedConnection &withRoom(EventLoop &loop, const UpstreamGroup::Member &member,
                                             Duration idleTimeout);
    [[nodiscard]] bool isConnected() const;

private:
    boost::intrusive::list<SharedConnection, boost::intrusive::constant_time_size<false>> m_connections;
    std::size_t m_maxStreams = 100; ///< The least that RFC 9113, 6.5.2 recommends.
};

} // namespace headgate
