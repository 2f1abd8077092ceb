#include "core/manage/runtime/traffic_tap.h"

namespace headgate {

TrafficTap::~TrafficTap()
{
    // The ends of what was still open, or a replay would hold their slots for ever.
    flush();
}

void TrafficTap::setLivePolicy(std::shared_ptr<const Snapshot> snapshot)
{
    if (std::exchange(m_live, std::move(snapshot)))
        noteKeyAction();
    follow();
}

void TrafficTap::follow()
{
    std::optional<Redaction> redaction;
    if (m_writer || m_trial || m_recent.isOn())
        redaction.emplace(m_live->file());
    if (m_trial)
        redaction->include(m_trial->snapshot->file());
    std::vector<std::string> kept = redaction ? redaction->names() : std::vector<std::string>();
    passOn(m_recorder.takeAndFollow(std::move(redaction)));
    m_kept = std::move(kept);
    m_followedAt = m_clock.now();
}

Status TrafficTap::startRecording(const std::string &path, std::uint64_t maxBytes)
{
    stopRecording();
    Result<std::unique_ptr<RecordingWriter>> writer = RecordingWriter::create(path, maxBytes);
    if (!writer)
        return writer.error();
    m_writer = *std::move(writer);
    follow();
    return success;
}

void TrafficTap::stopRecording()
{
    flush();
    m_writer.reset();
    follow();
}

void TrafficTap::setCandidate(std::shared_ptr<const Snapshot> policy)
{
    constexpr std::size_t maxNames = 10'000;
    m_trial.reset();
    flush();
    if (policy) {
        m_trial = std::make_unique<Trial>(std::move(policy), m_clock.wallTime(), maxNames);
        const auto onDecision = [this](const Decision &decision, Instant /*now*/, WallTime wallTime) {
            m_trial->tally.addShadowHits(decision);
            if (decision.refuses() && (m_record.wasAllowed || decision.queuedFor > 0s))
                m_stats.recordCandidateRefusal(decision, wallTime);
        };
        m_trial->replayer.emplace(
            m_trial->snapshot, Replayer::Options{.onDecision = onDecision,
                                                 .maxKeys = MemoryStore::defaultMaxKeys,
                                                 .onLateVerdict = [this](const Replayer::Verdict &verdict) {
                                                     m_trial->tally.add(verdict, verdict.wasAllowed);
                                                 }});
    }
    follow();
}

Candidate TrafficTap::candidate()
{
    constexpr std::size_t maxRows = 100;
    flush();
    return m_trial
               ? Candidate{m_trial->snapshot->file().document, m_trial->since, m_trial->tally.report(maxRows)}
               : Candidate();
}

Status TrafficTap::drain()
{
    // The handshake of a long-lived socket leaves the rolling recording, so it is told again.
    constexpr Duration reintroduction = 1min;
    flush();
    if (!m_fault || (m_recent.isOn() && m_clock.now() - m_followedAt >= reintroduction))
        follow();
    return std::exchange(m_fault, success);
}

void TrafficTap::passOn(std::string_view records)
{
    m_recent.add(records, m_kept, m_clock.wallTime());
    for (std::string_view rest = records; m_trial && decodeRecord(rest, m_record) == Decoded::Record;) {
        const bool isNews = !m_trial->replayer->knows(m_record);
        const Replayer::Verdict *verdict = m_trial->replayer->play(m_record);
        if (verdict && !verdict->isPending)
            m_trial->tally.add(*verdict, m_record.wasAllowed);
        else if (!verdict && isNews)
            m_trial->tally.addMarker(m_record);
    }
    if (!m_writer || records.empty())
        return;
    m_fault = m_writer->write(records);
    if (m_fault && m_writer->isFull())
        m_fault = Error{"the recording has reached its size, and has stopped"};
    if (!m_fault)
        m_writer.reset();
}

} // namespace headgate
