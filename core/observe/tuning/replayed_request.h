// One request of past traffic under a policy file with a queue, where its verdict may come long after it.
// Owned by its replayer.
#pragma once

#include "core/limits/admission/request_admission.h"
#include "core/limits/engine/kept_request.h"

namespace headgate {

class ReplayedRequest final : RequestAdmission::Listener {
public:
    /// It copies what `request` views. `onDecided` is for a decision that has had to wait.
    ReplayedRequest(AdmissionHost &host, const Request &request,
                    std::function<void(ReplayedRequest &)> onDecided)
        : admission(host, this), m_request(request), m_onDecided(std::move(onDecided))
    {
    }

    [[nodiscard]] const Request &request() const { return m_request.request(); }
    /// While it waits.
    [[nodiscard]] Instant deadline() const { return m_deadline; }

    RequestAdmission admission;
    std::uint64_t number = 0; ///< As in its verdict.
    Instant arrivedAt;
    bool wasAllowed = false;
    std::optional<Duration> duration; ///< For how long it holds what it is granted, once that is known.
    AnswerFacts answer;

private:
    void onIdentified() override {}
    void onDecided() override { m_onDecided(*this); }
    void onQueued(Instant deadline) override { m_deadline = deadline; }

    KeptRequest m_request;
    std::function<void(ReplayedRequest &)> m_onDecided;
    Instant m_deadline;
};

} // namespace headgate
