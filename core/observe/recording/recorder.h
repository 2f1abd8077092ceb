// Collects the records of all network threads, in the order in which each counter met them.
#pragma once

#include "core/observe/recording/recorder_lane.h"

#include <list>

namespace headgate {

/// Any thread may add a lane. The other calls are for one thread.
class Recorder {
public:
    /// It lasts as long as the recorder.
    [[nodiscard]] RecorderLane &addLane();

    /// The encoded records since the last call.
    [[nodiscard]] std::string take();
    /// The same, and what follows them is made with `redaction`. With none, recording stops. Open sockets are
    /// introduced again, for a listener that is new or has forgotten them.
    [[nodiscard]] std::string takeAndFollow(std::optional<Redaction> redaction);
    void notePolicyChange(Instant now, WallTime wallTime);

private:
    struct Source {
        explicit Source(RecorderLane::Shared &shared) : lane(shared) {}

        RecorderLane lane;
        RecorderLane::Batch taken;
        std::size_t next = 0;
    };

    [[nodiscard]] std::string takeWhile(const std::function<void()> &change);
    [[nodiscard]] std::string merge();

    RecorderLane::Shared m_shared;
    std::mutex m_mutex; ///< Guards the list.
    std::list<Source> m_sources;
    RecorderLane &m_ownLane = addLane();
};

} // namespace headgate
