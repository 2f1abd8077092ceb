// What is done with recorded traffic as it comes: it is kept for an hour, written to a file, and tried on a
// candidate policy. Owned by the runtime's thread.
#pragma once

#include "core/observe/recording/recorder.h"
#include "core/observe/recording/recording_file.h"
#include "core/observe/telemetry/worker_stats.h"
#include "core/observe/tuning/recent_traffic.h"
#include "core/observe/tuning/replay_tally.h"

namespace headgate {

/// The candidate decides on the same records that a replay would, off the request path and on counters of its
/// own.
class TrafficTap {
public:
    /// `recent` must outlive this.
    TrafficTap(const Clock &clock, RecentTraffic &recent) : m_clock(clock), m_recent(recent) {}
    ~TrafficTap();

    [[nodiscard]] Recorder &recorder() { return m_recorder; }
    void setLivePolicy(std::shared_ptr<const Snapshot> snapshot);
    void noteKeyAction() { m_recorder.notePolicyChange(m_clock.now(), m_clock.wallTime()); }
    /// Records from now on what its listeners need. Call it when recent traffic is turned on or off.
    void follow();

    Status startRecording(const std::string &path, std::uint64_t maxBytes);
    void stopRecording();
    [[nodiscard]] bool isRecording() const { return m_writer != nullptr; }

    /// With null, there is none.
    void setCandidate(std::shared_ptr<const Snapshot> policy);
    [[nodiscard]] Candidate candidate();

    /// Passes on what has been recorded.
    void flush() { passOn(m_recorder.take()); }
    /// The same, for each tick. An error has ended the recording to a file.
    Status drain();
    /// Adds an event for what the candidate would have refused and the live policy did not.
    void collect(Findings &findings) { m_stats.collect(findings); }

private:
    struct Trial {
        Trial(std::shared_ptr<const Snapshot> policy, WallTime now, std::size_t maxNames)
            : snapshot(std::move(policy)), since(now), tally(maxNames)
        {
        }

        std::shared_ptr<const Snapshot> snapshot;
        WallTime since;
        ReplayTally tally;
        std::optional<Replayer> replayer;
    };

    void passOn(std::string_view records);

    const Clock &m_clock;
    RecentTraffic &m_recent;
    std::vector<std::string> m_kept;
    Instant m_followedAt;
    Recorder m_recorder;
    std::shared_ptr<const Snapshot> m_live;
    std::unique_ptr<RecordingWriter> m_writer;
    Status m_fault = success;
    std::unique_ptr<Trial> m_trial;
    TrafficRecord m_record;
    WorkerStats m_stats;
};

} // namespace headgate
