// The part of the runtime that records traffic, tries a candidate policy, and explains requests.
#include "core/config/policy/policy_reader.h"
#include "core/manage/runtime/runtime.h"
#include "core/manage/runtime/serving.h"
#include "core/observe/tuning/explain.h"

namespace headgate {

void Runtime::explain(const TrialRequest &trial, Callback<Explanation> done)
{
    const bool hasOwnPolicy = trial.policy.kind != Node::Kind::Null;
    if (!m_serving && (!hasOwnPolicy || !trial.token.empty()))
        return done(notRunning());
    const Result<PolicyFile> file = hasOwnPolicy ? headgate::readPolicy(trial.policy) : PolicyFile();
    if (!file)
        return done(file.error());
    const auto snapshot = hasOwnPolicy ? m_actions->snapshotOf(*file) : m_serving->snapshot;
    MemoryStore unused;
    explainRequest(trial, snapshot, m_serving ? *m_serving->keys->rules() : TokenRules(),
                   m_serving ? m_serving->store : unused, m_clock, done);
}

void Runtime::setRecording(bool isOn, Done done)
{
    if (!m_serving)
        return done(isOn ? Status(notRunning()) : success);
    if (isOn && m_recordingFile.empty())
        return done(Error{
            "there is nowhere to record to: the settings have neither a state folder nor a recording file"});
    if (isOn)
        return done(m_serving->tap.startRecording(m_recordingFile, m_serving->settings.recording.maxBytes));
    m_serving->tap.stopRecording();
    done(success);
}

void Runtime::readRecording(std::uint64_t offset, Callback<RecordingPart> done)
{
    constexpr qint64 largestPart = 1 << 20;
    RecordingPart part{m_serving && m_serving->tap.isRecording()};
    if (QFile file(QString::fromStdString(m_recordingFile));
        file.exists() && file.open(QIODevice::ReadOnly)) {
        part.size = file.size();
        if (offset < part.size && file.seek(static_cast<qint64>(offset)))
            part.base64 = file.read(largestPart).toBase64().toStdString();
    }
    done(std::move(part));
}

void Runtime::setCandidate(const Node &policy, Done done)
{
    if (!m_serving)
        return done(notRunning());
    if (policy.kind == Node::Kind::Null) {
        m_serving->tap.setCandidate(nullptr, m_clock.wallTime());
        return done(success);
    }
    const Result<PolicyFile> file = headgate::readPolicy(policy);
    if (const Status bound = file ? checkUpstreams(*file, m_serving->settings.upstreamNames()) : file.error();
        !bound)
        return done(bound);
    m_serving->candidate = file->document;
    m_serving->tap.setCandidate(m_actions->snapshotOf(*file), m_clock.wallTime());
    done(success);
}

void Runtime::readCandidate(Callback<Candidate> done)
{
    Candidate candidate = m_serving ? m_serving->tap.candidate() : Candidate();
    if (candidate.policy.kind != Node::Kind::Null)
        candidate.policy = m_serving->candidate;
    done(std::move(candidate));
}

void Runtime::promoteCandidate(Done done)
{
    if (!m_serving || m_serving->tap.candidate().policy.kind == Node::Kind::Null)
        return done(Error{"there is no candidate policy"});
    const Status adopted = changePolicy(m_serving->candidate, Origin::Elsewhere);
    if (adopted)
        m_serving->tap.setCandidate(nullptr, m_clock.wallTime());
    done(adopted);
}

} // namespace headgate
