#include "core/manage/runtime/tuner.h"

#include "core/config/policy/policy_reader.h"
#include "core/observe/tuning/explain.h"

namespace headgate {

Status Tuner::begin(Serving &serving)
{
    m_serving = &serving;
    const RecordingSettings &settings = serving.settings().recording;
    keepRecentTraffic(settings.keepsRecent.value_or(m_keepsRecent), [](const Status &) {});
    if (settings.file.empty())
        return success;
    m_recordingFile = settings.file;
    return serving.tap().startRecording(settings.file, settings.maxBytes);
}

void Tuner::explain(const TrialRequest &trial, Callback<Explanation> done)
{
    const bool hasOwnPolicy = trial.policy.kind != Node::Kind::Null;
    if (!m_serving && (!hasOwnPolicy || !trial.token.empty()))
        return done(notRunning());
    const Result<PolicyFile> file = hasOwnPolicy ? readPolicy(trial.policy) : PolicyFile();
    if (!file)
        return done(file.error());
    const auto snapshot = hasOwnPolicy ? m_policy.snapshotOf(*file) : m_serving->snapshot();
    MemoryStore unused;
    explainRequest(trial, snapshot, m_serving ? *m_serving->keys().rules() : TokenRules(),
                   m_serving ? m_serving->stores().store() : unused, m_clock,
                   answeredEvenIfDropped(std::move(done)));
}

void Tuner::setRecording(bool isOn, Done done)
{
    if (!m_serving)
        return done(isOn ? Status(notRunning()) : success);
    if (isOn && m_recordingFile.empty())
        return done(Error{
            "there is nowhere to record to: the settings have neither a state folder nor a recording file"});
    if (isOn)
        return done(
            m_serving->tap().startRecording(m_recordingFile, m_serving->settings().recording.maxBytes));
    m_serving->tap().stopRecording();
    done(success);
}

void Tuner::readRecording(std::uint64_t offset, Callback<RecordingPart> done)
{
    constexpr qint64 largestPart = 1 << 20;
    RecordingPart part{m_serving && m_serving->tap().isRecording()};
    if (QFile file(QString::fromStdString(m_recordingFile));
        file.exists() && file.open(QIODevice::ReadOnly)) {
        part.size = file.size();
        if (offset < part.size && file.seek(static_cast<qint64>(offset)))
            part.base64 = file.read(largestPart).toBase64().toStdString();
    }
    done(std::move(part));
}

void Tuner::keepRecentTraffic(bool isOn, Done done)
{
    if (!m_serving && isOn)
        return done(notRunning());
    m_recent.setMaxBytes(isOn ? m_serving->settings().recording.maxRecentBytes : 0);
    if (m_serving)
        m_serving->tap().follow();
    done(success);
}

void Tuner::readRecentTraffic(std::uint64_t after, Callback<RecentTrafficPart> done)
{
    if (m_serving)
        m_serving->tap().flush();
    done(m_recent.read(after, m_clock.wallTime()));
}

void Tuner::setCandidate(const Node &policy, Done done)
{
    if (!m_serving)
        return done(notRunning());
    if (policy.kind == Node::Kind::Null) {
        m_serving->tap().setCandidate(nullptr);
        return done(success);
    }
    const Result<PolicyFile> file = m_serving->readPolicy(policy);
    if (!file)
        return done(file.error());
    m_serving->tap().setCandidate(m_policy.snapshotOf(*file));
    done(success);
}

void Tuner::readCandidate(Callback<Candidate> done)
{
    done(m_serving ? m_serving->tap().candidate() : Candidate());
}

void Tuner::promoteCandidate(const Author &author, Done done)
{
    const Node candidate = m_serving ? m_serving->tap().candidate().policy : Node();
    if (candidate.kind == Node::Kind::Null)
        return done(Error{"there is no candidate policy"});
    const Status adopted = m_policy.changePolicy(candidate, PolicyKeeper::Origin::Elsewhere, author);
    if (adopted)
        m_serving->tap().setCandidate(nullptr);
    done(adopted);
}

} // namespace headgate
