// Takes one request through admission, and then to whatever answers it. It writes no bytes itself. Owned by
// its worker's thread, and used again and again.
#pragma once

#include "core/proxy/gateway/proxy.h"

namespace headgate {

class PollingRequest;

class Exchange final : RequestAdmission::Listener {
public:
    Exchange(Worker &worker, ClientStream &client);
    ~Exchange();

    // What the client's stream reports. What `request` views must stay until `release`.
    void onRequestHead(Request &request);
    void onRequestData(std::string_view bytes);
    void onRequestEnd(HeaderList &&trailers);
    void onClientUncongested() { m_proxy.onClientUncongested(); }
    void refuseAsBad(const MessageReader::Fault &fault);
    /// After the stream was told to send an upgrade.
    void upgrade(SocketLeg::Connection client) { m_upgrade.handOver(std::move(client)); }

    /// Ends the request, because it holds too much of the memory budget.
    void giveWay();
    /// Lets go of the upstream and of held slots, whatever the state, and is then ready for a new request.
    void release();

    /// Whether it takes no more of the request's body for now.
    [[nodiscard]] bool isCongested() const { return m_proxy.isCongested(); }
    [[nodiscard]] bool holdsSlots() const { return m_admission.grant().holdsSlots(); }
    [[nodiscard]] bool isDelayed() const { return m_delay.isSet() || m_admission.isQueued() || m_polling; }
    [[nodiscard]] std::size_t heldBytes() const;
    /// The client's stream adds the status and the bytes that pass it.
    [[nodiscard]] RequestTrace &trace() { return m_trace; }

private:
    /// A body that has to be read before the request is decided on.
    struct GatheredBody {
        std::string bytes;
        HeaderList trailers;
    };

    /// Gives the request its id and its start, unless it has them.
    void beginTrace(const IpAddress &client);
    void endTrace();
    void onIdentified() override;
    void onDecided() override;
    void onQueued(Instant deadline) override;
    void onAlarm();
    void endDelay(WaitEnding ending);
    /// For a client that has left.
    void holdCallIfAsked();

    void askAboutBody();
    [[nodiscard]] std::size_t largestBody() const;
    void gather(std::string_view bytes);
    void refuseAsTooLarge();
    void act();
    void admit();
    void forward();
    /// For a request of a session on long-polling.
    void poll();
    /// Returns the length of the body, if it had to be changed.
    [[nodiscard]] std::optional<std::size_t> askForUsage();

    Worker &m_worker;
    ClientStream &m_client;
    RequestTrace m_trace;
    RequestAdmission m_admission;
    Responder m_responder;
    SocketUpgrade m_upgrade;
    Proxy m_proxy;
    Alarm m_delay; ///< For the end of a delay, or of the time in a queue.
    const Policy *m_delayedBy = nullptr;
    std::shared_ptr<UpstreamPool> m_pool;
    std::optional<GatheredBody> m_body;
    bool m_isPolling = false;
    TaskPtr<PollingRequest> m_polling;
};

} // namespace headgate
