// What a request or a socket holds from its admission until it ends. Owned by its host's thread.
#pragma once

#include "core/limits/admission/admission_host.h"

namespace headgate {

/// It settles itself when it is destroyed or replaced. Its host must outlive that.
class Grant {
public:
    explicit Grant(AdmissionHost &host) : m_host(&host) {}
    Grant(Grant &&other) noexcept;
    Grant &operator=(Grant &&other) noexcept;
    ~Grant() { settle(); }

    void hold(HeldSlots slots) { m_slots.adopt(std::move(slots)); }
    [[nodiscard]] bool holdsSlots() const { return !m_slots.empty(); }
    /// Its name in the recording.
    [[nodiscard]] RecorderLane::Ticket &ticket() { return m_ticket; }

    /// Frees the slots, and records the end. After that it holds nothing.
    void settle()
    {
        if (holdsSlots() || m_ticket.id != 0)
            release();
    }

private:
    void release();

    AdmissionHost *m_host;
    HeldSlots m_slots;
    RecorderLane::Ticket m_ticket;
};

} // namespace headgate
