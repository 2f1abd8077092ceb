// What a request or a socket holds from its admission until it ends. Owned by its host's thread.
#pragma once

#include "core/limits/admission/admission_host.h"

namespace headgate {

/// It settles itself when it is destroyed or replaced. Its host must outlive that, and so must the policy
/// file of its reservations.
class Grant {
public:
    /// A grant that is moved away leaves `context` behind.
    explicit Grant(AdmissionHost &host, const RequestContext *context = nullptr)
        : m_host(&host), m_context(context)
    {
    }
    Grant(Grant &&other) noexcept;
    Grant &operator=(Grant &&other) noexcept;
    ~Grant()
    {
        m_context = nullptr;
        settle();
    }

    void hold(HeldSlots slots) { m_slots.adopt(std::move(slots)); }
    void reserve(Reservations reservations, const std::vector<Quote> &quotes);
    [[nodiscard]] bool holdsSlots() const { return !m_slots.empty(); }
    [[nodiscard]] bool awaitsAnswer() const { return m_reserved != nullptr; }
    /// Its name in the recording.
    [[nodiscard]] RecorderLane::Ticket &ticket() { return m_ticket; }

    /// What the reservations are settled by.
    [[nodiscard]] AnswerFacts &answer() { return m_answer; }
    /// Settles at once what depends on nothing else, so that the client's next request finds that done.
    void takeStatus(int status)
    {
        m_answer.status = static_cast<std::uint16_t>(status);
        // A socket may stay open for days, and a replay has to know before that.
        if (m_reserved || status == 101)
            settleByStatus();
    }

    /// Settles the reservations, frees the slots, and records the end. After that it holds nothing.
    void settle()
    {
        if (holdsSlots() || m_ticket.id != 0 || m_reserved)
            release();
    }

private:
    struct Reserved {
        Reservations reservations;
        std::vector<Quote> quotes;
    };

    using Settled = std::vector<std::pair<Quote, SettledCost>>;

    void settleByStatus();
    void release();
    /// Returns what the host is to hear of, once no lock is held.
    [[nodiscard]] Settled settleQuotes(bool onlyByStatus, Instant now);
    void report(const Settled &settled) const;
    [[nodiscard]] std::span<const Quote> quotes() const
    {
        return m_reserved ? m_reserved->quotes : std::span<const Quote>();
    }

    AdmissionHost *m_host;
    const RequestContext *m_context = nullptr;
    HeldSlots m_slots;
    std::unique_ptr<Reserved> m_reserved;
    AnswerFacts m_answer;
    RecorderLane::Ticket m_ticket;
};

} // namespace headgate
