// An upgraded connection whose bytes pass unread, in both directions. Owned by its worker's thread.
#pragma once

#include "core/gateway/session.h"
#include "core/limiter/held_slots.h"
#include "core/net/event_loop.h"

namespace headgate {

class Tunnel final : public Session {
public:
    /// `slots` are held until either side ends.
    static void open(Worker &worker, StreamPtr client, StreamPtr upstream, HeldSlots slots);

    void drain() override;

private:
    struct Side final : Stream::Listener {
        Side(Tunnel &owner, StreamPtr connection, Side &opposite);
        void onData(std::string_view bytes) override;
        void onSent() override;
        void onEnd(const StreamEnd &end) override;

        Tunnel &tunnel;
        StreamPtr stream;
        Side &other;
    };

    Tunnel(Worker &worker, StreamPtr client, StreamPtr upstream, HeldSlots slots);
    void release() override;

    Side m_client;
    Side m_upstream;
    HeldSlots m_slots;
    Deadline m_silence;
};

} // namespace headgate
