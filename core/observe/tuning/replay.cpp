#include "core/observe/tuning/replay.h"

#include "core/observe/tuning/replay_tally.h"
#include "core/observe/tuning/traffic_gaps.h"

namespace headgate {

namespace {

/// Where a request waits in a queue, its verdicts under two policy files come at different times.
class VerdictPairs {
public:
    explicit VerdictPairs(ReplayTally &tally) : m_tally(tally) {}

    void addOwn(const Replayer::Verdict &verdict)
    {
        if (verdict.isPending)
            return;
        if (const auto other = m_others.extract(verdict.number))
            m_tally.add(verdict, other.mapped());
        else
            m_own.emplace(verdict.number, verdict);
    }

    void addOther(const Replayer::Verdict &verdict)
    {
        if (verdict.isPending)
            return;
        if (const auto own = m_own.extract(verdict.number))
            m_tally.add(own.mapped(), verdict.isAllowed);
        else
            m_others.emplace(verdict.number, verdict.isAllowed);
    }

private:
    ReplayTally &m_tally;
    std::map<std::uint64_t, Replayer::Verdict> m_own;
    std::map<std::uint64_t, bool> m_others;
};

} // namespace

Result<ReplayReport> replay(const PastTraffic &traffic, const PolicyFile &policy, const PolicyFile *baseline,
                            std::size_t maxRows)
{
    TrafficGaps gaps(policy);
    ReplayTally tally;
    bool hasOwnVerdicts = false; // A recording has, and a log has not.
    const auto onDecision = [&](const Decision &decision, Instant /*now*/, WallTime /*wallTime*/) {
        gaps.see(decision.context);
        tally.addShadowHits(decision);
    };
    VerdictPairs pairs(tally);
    const auto take = [&](const Replayer::Verdict &verdict) {
        if (baseline)
            pairs.addOwn(verdict);
        else if (!verdict.isPending)
            tally.add(verdict, hasOwnVerdicts ? std::optional(verdict.wasAllowed) : std::nullopt);
    };
    Replayer replayer(
        std::make_shared<Snapshot>(policy),
        {.onDecision = onDecision, .trustedProxies = traffic.trustedProxies, .onLateVerdict = take});
    std::optional<Replayer> other;
    if (baseline)
        other.emplace(std::make_shared<Snapshot>(*baseline),
                      Replayer::Options{.trustedProxies = traffic.trustedProxies,
                                        .onLateVerdict = std::bind_front(&VerdictPairs::addOther, &pairs)});
    const auto takeBoth = [&](const Replayer::Verdict &verdict, const Replayer::Verdict *otherwise) {
        if (otherwise && !otherwise->isPending && !verdict.isPending)
            return tally.add(verdict, otherwise->isAllowed);
        if (otherwise)
            pairs.addOther(*otherwise);
        take(verdict);
    };

    Result<TrafficNotes> notes = readTraffic(
        traffic,
        [&](const TrafficRecord &record) {
            hasOwnVerdicts = true;
            if (replayer.knows(record))
                return;
            const Replayer::Verdict *otherwise = other ? other->play(record) : nullptr;
            if (const Replayer::Verdict *verdict = replayer.play(record))
                takeBoth(*verdict, otherwise);
            else
                tally.addMarker(record);
        },
        [&](const LogEntry &entry) {
            takeBoth(replayer.play(entry), other ? &other->play(entry) : nullptr);
        });
    replayer.finish();
    if (other)
        other->finish();
    if (!notes)
        return notes.error();
    ReplayReport report = tally.report(maxRows);
    for (std::string &caveat : gaps.caveats(*notes))
        report.caveats.push_back(std::move(caveat));
    report.skipped = notes->skipped;
    report.warnings = std::move(notes->warnings);
    report.skippedLines = std::move(notes->skippedLines);
    return report;
}

} // namespace headgate
