// Asks the store, for something that may be gone before a late answer comes. Owned by its host's thread.
#pragma once

#include "core/limits/admission/admission_host.h"

#include <memory>
#include <utility>

namespace headgate {

class StoreCall {
public:
    StoreCall(AdmissionHost &host, Store::OnLateOutcome onLateOutcome)
        : m_host(host), m_onLateOutcome(std::move(onLateOutcome))
    {
    }
    StoreCall(const StoreCall &) = delete;

    /// The outcome; or nothing, and then it comes through `onLateOutcome`. One question at a time.
    [[nodiscard]] std::optional<Outcome> ask(std::span<const Charge> charges, Instant now);
    [[nodiscard]] bool isWaiting() const { return m_isWaiting; }
    /// A late answer is then dropped, which frees the slots that it took.
    void cancel();

private:
    AdmissionHost &m_host;
    Store::OnLateOutcome m_onLateOutcome;
    std::shared_ptr<StoreCall *> m_ticket;
    Store::OnLateOutcome m_guarded;
    bool m_isWaiting = false;
};

} // namespace headgate
