// One request's way through the queue of its route. Owned by its admission, and used again and again.
#pragma once

#include "core/limits/admission/admission_host.h"
#include "core/limits/limiter/waiting_room.h"

namespace headgate {

/// A request that waits has been charged nothing, since the store takes all charges or none. When its turn
/// comes, it asks again.
class QueuePlace {
public:
    /// `onWoken` is told whether the request's turn has come, or it was pushed out.
    QueuePlace(AdmissionHost &host, WaitingRoom &room, std::function<void(bool hasTurn)> onWoken)
        : m_host(host), m_room(room), m_onWoken(std::move(onWoken))
    {
    }
    QueuePlace(const QueuePlace &) = delete;
    ~QueuePlace() { leave(WaitEnding::Left); }

    /// What to ask the store. Behind others, that is a plan whose queued charge cannot fit, which only shows
    /// what the other policies say.
    [[nodiscard]] std::span<const Charge> chargesOf(const Plan &plan);
    /// Whether the request waits now, for the store's answer to those charges.
    [[nodiscard]] bool waitsAfter(const RequestContext &context, const Plan &plan, const Outcome &outcome);
    /// False if its turn has come meanwhile.
    [[nodiscard]] bool timeOut();
    void leave(WaitEnding ending);

    [[nodiscard]] bool isWaiting() const { return m_policy != nullptr; }
    [[nodiscard]] Instant deadline() const { return m_waiter.cameAt + m_waiter.timeout; }
    [[nodiscard]] bool hasRefused() const { return !m_refusal.empty(); }
    /// Adds what the queue did to the decision, and forgets it.
    void describe(Decision &decision);

private:
    bool enter(const RequestContext &context, const Plan &plan);
    void onWoken();

    AdmissionHost &m_host;
    WaitingRoom &m_room;
    std::function<void(bool)> m_onWoken;
    std::shared_ptr<QueuePlace *> m_ticket; ///< A wake that comes after it has left finds none.
    Waiter m_waiter;
    std::optional<std::size_t> m_charge;
    std::vector<Charge> m_closedCharges;
    const Policy *m_policy = nullptr; ///< While it waits.

    std::optional<Duration> m_waited;
    std::string_view m_refusal;
};

} // namespace headgate
