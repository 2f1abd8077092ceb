// Trying things on a gateway without changing what it enforces: a request, a recording and a candidate
// policy.
#pragma once

#include "core/manage/control/author.h"
#include "core/manage/control/callback.h"
#include "core/manage/control/recorded_chunk.h"
#include "core/manage/control/tuning_values.h"

namespace headgate {

class Tuning {
public:
    virtual ~Tuning() = default;

    /// Nothing is charged.
    virtual void explain(const TrialRequest &trial, Callback<Explanation> done) = 0;
    /// Each start begins a new recording.
    virtual void setRecording(bool isOn, Done done) = 0;
    virtual void readRecording(std::uint64_t offset, Callback<RecordingPart> done) = 0;
    /// Until the gateway stops. Turned off, it forgets what it has.
    virtual void keepRecentTraffic(bool isOn, Done done) = 0;
    virtual void readRecentTraffic(std::uint64_t after, Callback<RecentTrafficPart> done) = 0;
    /// With a null node, there is no candidate any more.
    virtual void setCandidate(const Node &policy, Done done) = 0;
    virtual void readCandidate(Callback<Candidate> done) = 0;
    /// The candidate becomes the running policy.
    virtual void promoteCandidate(const Author &author, Done done) = 0;
};

} // namespace headgate
