// Records traffic, tries a candidate policy, and explains requests. Owned by the runtime's thread.
#pragma once

#include "core/manage/control/tuning.h"
#include "core/manage/runtime/policy_keeper.h"

namespace headgate {

class Tuner final : public Tuning {
public:
    /// Recordings go to `recordingFile`, and recent traffic is kept or not, unless the settings say
    /// otherwise.
    Tuner(const Clock &clock, std::string recordingFile, bool keepsRecent, PolicyKeeper &policy)
        : m_clock(clock), m_recordingFile(std::move(recordingFile)), m_keepsRecent(keepsRecent),
          m_recent(clock.wallTime()), m_policy(policy)
    {
    }

    /// It outlasts a stop.
    [[nodiscard]] RecentTraffic &recentTraffic() { return m_recent; }
    /// Starts the recordings that the settings ask for. `serving` must stay until `end`.
    Status begin(Serving &serving);
    void end() { m_serving = nullptr; }

    void explain(const TrialRequest &trial, Callback<Explanation> done) override;
    void setRecording(bool isOn, Done done) override;
    void readRecording(std::uint64_t offset, Callback<RecordingPart> done) override;
    void keepRecentTraffic(bool isOn, Done done) override;
    void readRecentTraffic(std::uint64_t after, Callback<RecentTrafficPart> done) override;
    void setCandidate(const Node &policy, Done done) override;
    void readCandidate(Callback<Candidate> done) override;
    void promoteCandidate(const Author &author, Done done) override;

private:
    const Clock &m_clock;
    std::string m_recordingFile;
    bool m_keepsRecent;
    RecentTraffic m_recent;
    PolicyKeeper &m_policy;
    Serving *m_serving = nullptr;
};

} // namespace headgate
