// The requests of a replay that wait in a queue, or hold slots for which others wait, on the replay's own
// time. Owned by its replayer.
#pragma once

#include "core/observe/tuning/replayed_request.h"

#include <map>

namespace headgate {

/// A request that has waited holds its slots for as long as it did at the time, and so until later.
class QueueReplay {
public:
    using OnDecided = std::function<void(const ReplayedRequest &)>;

    /// It moves `now` on to each thing that happens in between. `onLate` is told of each decision that has
    /// had to wait.
    QueueReplay(AdmissionHost &host, Instant &now, OnDecided onLate)
        : m_host(host), m_now(now), m_onLate(std::move(onLate))
    {
    }

    /// The caller has it identified and decided, and then calls `settleIn`.
    [[nodiscard]] ReplayedRequest &add(std::uint64_t id, const Request &request);
    void settleIn(std::uint64_t id);
    void takeStatus(std::uint64_t id, const AnswerFacts &answer);
    /// For a request whose duration was not known. It returns false for one that is not here.
    bool end(std::uint64_t id, const AnswerFacts &answer);
    /// For when the ends of those that are here may never come.
    void guessEnds();

    void post(std::function<void()> action) { m_posted.push_back(std::move(action)); }
    void advanceTo(Instant time);
    /// Goes on until nobody waits.
    void finish();

private:
    void holdOrDrop(std::uint64_t id);
    void setDuration(std::uint64_t id, Duration duration);

    AdmissionHost &m_host;
    Instant &m_now;
    OnDecided m_onLate;
    std::vector<std::function<void()>> m_posted;
    std::multimap<Instant, std::uint64_t> m_alarms; ///< For timeouts and ends.
    std::map<std::uint64_t, ReplayedRequest> m_requests;
    Duration m_usualDuration{}; ///< It stands in for that of a request which was refused at the time.
};

} // namespace headgate
