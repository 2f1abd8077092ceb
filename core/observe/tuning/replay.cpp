#include "core/observe/tuning/replay.h"

#include "core/observe/tuning/replay_tally.h"
#include "core/observe/tuning/traffic_gaps.h"

namespace headgate {

Result<ReplayReport> replay(const PastTraffic &traffic, const PolicyFile &policy, const PolicyFile *baseline,
                            std::size_t maxRows)
{
    TrafficGaps gaps(policy);
    ReplayTally tally;
    const auto onDecision = [&](const Decision &decision, Instant /*now*/, WallTime /*wallTime*/) {
        gaps.see(decision.context);
        tally.addShadowHits(decision);
    };
    Replayer replayer(std::make_shared<Snapshot>(policy), {onDecision, traffic.trustedProxies});
    std::optional<Replayer> other;
    if (baseline)
        other.emplace(std::make_shared<Snapshot>(*baseline), Replayer::Options{{}, traffic.trustedProxies});

    Result<TrafficNotes> notes = readTraffic(
        traffic,
        [&](const TrafficRecord &record) {
            if (replayer.knows(record))
                return;
            const Replayer::Verdict *otherwise = other ? other->play(record) : nullptr;
            if (const Replayer::Verdict *verdict = replayer.play(record))
                tally.add(*verdict, otherwise ? otherwise->isAllowed : record.wasAllowed);
            else
                tally.addMarker(record);
        },
        [&](const LogEntry &entry) {
            tally.add(replayer.play(entry),
                      other ? std::optional(other->play(entry).isAllowed) : std::nullopt);
        });
    if (!notes)
        return notes.error();
    ReplayReport report = tally.report(maxRows);
    for (std::string &caveat : gaps.caveats(*notes))
        report.caveats.push_back(std::move(caveat));
    report.skipped = notes->skipped;
    report.skippedLines = std::move(notes->skippedLines);
    return report;
}

} // namespace headgate
