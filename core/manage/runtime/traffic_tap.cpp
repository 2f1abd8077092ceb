#include "core/manage/runtime/traffic_tap.h"

namespace headgate {

void TrafficTap::setLivePolicy(std::shared_ptr<const Snapshot> snapshot, Instant now, WallTime wallTime)
{
    if (std::exchange(m_live, std::move(snapshot)))
        m_recorder.notePolicyChange(now, wallTime);
    updateRedaction();
}

void TrafficTap::updateRedaction()
{
    std::optional<Redaction> redaction;
    if (m_writer || m_trial)
        redaction.emplace().include(m_live->file());
    if (m_trial)
        redaction->include(m_trial->snapshot->file());
    m_recorder.setRedaction(std::move(redaction));
}

Status TrafficTap::startRecording(const std::string &path, std::uint64_t maxBytes)
{
    stopRecording();
    Result<std::unique_ptr<RecordingWriter>> writer = RecordingWriter::create(path, maxBytes);
    if (!writer)
        return writer.error();
    m_writer = *std::move(writer);
    updateRedaction();
    return success;
}

void TrafficTap::stopRecording()
{
    m_fault = drain();
    m_writer.reset();
    updateRedaction();
}

void TrafficTap::setCandidate(std::shared_ptr<const Snapshot> policy, WallTime now)
{
    constexpr std::size_t maxNames = 10'000;
    m_fault = drain();
    m_trial.reset();
    if (policy) {
        m_trial = std::make_unique<Trial>(std::move(policy), now, maxNames);
        const auto onDecision = [this](const Decision &decision, Instant /*now*/, WallTime wallTime) {
            m_trial->tally.addShadowHits(decision);
            if (decision.refuses() && m_record.wasAllowed)
                m_stats.recordCandidateRefusal(decision, wallTime);
        };
        m_trial->replayer.emplace(
            m_trial->snapshot,
            Replayer::Options{.onDecision = onDecision, .maxKeys = MemoryStore::defaultMaxKeys});
    }
    updateRedaction();
}

Candidate TrafficTap::candidate()
{
    constexpr std::size_t maxRows = 100;
    m_fault = drain();
    return m_trial
               ? Candidate{m_trial->snapshot->file().document, m_trial->since, m_trial->tally.report(maxRows)}
               : Candidate();
}

Status TrafficTap::drain()
{
    const std::string records = m_recorder.take();
    for (std::string_view rest = records; m_trial && decodeRecord(rest, m_record) == Decoded::Record;) {
        if (const Replayer::Verdict *verdict = m_trial->replayer->play(m_record))
            m_trial->tally.add(*verdict, m_record.wasAllowed);
        else
            m_trial->tally.addMarker(m_record);
    }
    if (m_writer && !records.empty()) {
        m_fault = m_writer->write(records);
        if (m_fault && m_writer->isFull())
            m_fault = Error{"the recording has reached its size, and has stopped"};
        if (!m_fault) {
            m_writer.reset();
            updateRedaction();
        }
    }
    return std::exchange(m_fault, success);
}

} // namespace headgate
