#include "core/observe/tuning/replay.h"

#include "core/observe/recording/recording_file.h"
#include "core/observe/tuning/replay_tally.h"

namespace headgate {
namespace {

using Source = KeyPart::Source;

/// Notes which of the values that a policy file asks for the traffic has ever had.
class Gaps {
public:
    explicit Gaps(const PolicyFile &file) : m_file(file)
    {
        const auto expect = [this](const Key &key) {
            for (const KeyPart &part : key) {
                const auto isSame = [&part](const KeyPart &other) {
                    return other.identity() == part.identity();
                };
                if ((part.source == Source::Host ||
                     (!part.name.empty() && part.source != Source::Parameter)) &&
                    std::none_of(m_unseen.begin(), m_unseen.end(), isSame))
                    m_unseen.push_back(part);
            }
        };
        expect(file.tenant);
        for (const Policy &policy : file.policies) {
            expect(policy.key);
            expect(policy.distinct);
        }
    }

    void see(const RequestContext &context)
    {
        if (!m_unseen.empty())
            std::erase_if(m_unseen,
                          [&context](const KeyPart &part) { return !context.valueOf(part).text.empty(); });
    }

    void explain(std::vector<std::string> &caveats, bool isLog, bool hasDurations) const
    {
        for (const KeyPart &part : m_unseen)
            caveats.push_back(concat("Nothing in the traffic has ", part.identity(),
                                     ", so what counts by it was counted by address."));
        const auto any = [](const auto &all, auto test) { return std::any_of(all.begin(), all.end(), test); };
        const bool readsContent = any(m_file.routes, [](const Route &route) {
            return !route.messages.empty() || route.bodyUse != Route::BodyUse::None;
        });
        const bool holdsSlots = any(m_file.policies, [](const Policy &policy) {
            return policy.quota.algorithm == Algorithm::Concurrency;
        });
        const std::array<std::pair<bool, const char *>, 7> unknowns{{
            {isLog && m_file.usesTokens, "A log has no tokens. A route that requires one is taken to have "
                                         "had a valid one, without claims."},
            {isLog && readsContent, "A log has no bodies and no messages. Requests pay the default cost, and "
                                    "message rules never apply."},
            {isLog && holdsSlots && !hasDurations,
             "The log has no durations, so concurrency limits never fill."},
            {isLog && any(m_file.routes,
                          [](const Route &route) { return !route.hosts.empty() || !route.headers.empty(); }),
             "Routes that match by a host or a header do so only if the log has it."},
            {isLog && any(m_file.policies,
                          [](const Policy &policy) { return hasSource(policy.key, Source::Connection); }),
             "A log does not tell connections apart, so they are counted by address."},
            {!isLog && readsContent, "A recording has only the fields that its own policy read. A rule on "
                                     "any other charges its default cost."},
            {!isLog && holdsSlots, "What was refused at the time has no duration, and holds no slot here."},
        }};
        for (const auto &[applies, sentence] : unknowns) {
            if (applies)
                caveats.emplace_back(sentence);
        }
    }

private:
    const PolicyFile &m_file;
    Key m_unseen;
};

class Replay {
public:
    Replay(const TrafficFile &traffic, const PolicyFile &policy, const PolicyFile *baseline,
           Replayer::Options options)
        : m_traffic(traffic), m_gaps(policy),
          m_replayer(std::make_shared<Snapshot>(policy), watching(std::move(options)))
    {
        if (baseline)
            m_baseline.emplace(std::make_shared<Snapshot>(*baseline),
                               Replayer::Options{.trustedProxies = traffic.trustedProxies});
    }

    Result<ReplayReport> run(std::size_t maxRows)
    {
        Result<ReplayReport> report =
            RecordingReader::isRecording(m_traffic.path) ? playRecording(maxRows) : playLog(maxRows);
        return m_isCancelled ? Error{"the replay was cancelled"} : report;
    }

private:
    Replayer::Options watching(Replayer::Options options)
    {
        options.trustedProxies = m_traffic.trustedProxies;
        options.onDecision = [this, inner = std::move(options.onDecision)](const Decision &decision,
                                                                           Instant now, WallTime wallTime) {
            m_gaps.see(decision.context);
            m_tally.addShadowHits(decision);
            if (inner)
                inner(decision, now, wallTime);
        };
        return options;
    }

    template <typename Reader>
    bool goesOn(const Reader &reader)
    {
        if (m_traffic.onProgress && ++m_steps % 16384 == 0)
            m_isCancelled = !m_traffic.onProgress(reader.progress());
        return !m_isCancelled;
    }

    Result<ReplayReport> playRecording(std::size_t maxRows)
    {
        const Result<std::unique_ptr<RecordingReader>> opened = RecordingReader::open(m_traffic.path);
        if (!opened)
            return opened.error();
        RecordingReader &reader = **opened;
        for (const TrafficRecord *record; goesOn(reader) && (record = reader.next());) {
            const Replayer::Verdict *otherwise = m_baseline ? m_baseline->play(*record) : nullptr;
            if (const Replayer::Verdict *verdict = m_replayer.play(*record))
                m_tally.add(*verdict, otherwise ? otherwise->isAllowed : record->wasAllowed);
            else
                m_tally.addMarker(*record);
        }
        ReplayReport report = m_tally.report(maxRows);
        if (reader.unreadBytes() > 0) {
            report.skipped = 1;
            report.skippedLines.push_back(
                concat("The last ", reader.unreadBytes(), " bytes are cut off or damaged."));
        }
        m_gaps.explain(report.caveats, false, true);
        return report;
    }

    Result<ReplayReport> playLog(std::size_t maxRows)
    {
        const Result<std::unique_ptr<AccessLog>> opened = AccessLog::open(m_traffic.path);
        if (!opened)
            return opened.error();
        AccessLog &log = **opened;
        bool hasDurations = false;
        for (const LogEntry *entry; goesOn(log) && (entry = log.next());) {
            hasDurations = hasDurations || entry->duration;
            m_tally.add(m_replayer.play(*entry),
                        m_baseline ? std::optional(m_baseline->play(*entry).isAllowed) : std::nullopt);
        }
        ReplayReport report = m_tally.report(maxRows);
        report.skipped = log.skipped();
        for (const SkippedLine &line : log.skippedLines())
            report.skippedLines.push_back(concat("Line ", line.number, ": ", line.reason));
        for (std::string &caveat : log.caveats())
            report.caveats.push_back(std::move(caveat));
        m_gaps.explain(report.caveats, true, hasDurations);
        return report;
    }

    const TrafficFile &m_traffic;
    Gaps m_gaps;
    ReplayTally m_tally;
    Replayer m_replayer;
    std::optional<Replayer> m_baseline;
    std::uint64_t m_steps = 0;
    bool m_isCancelled = false;
};

} // namespace

Result<ReplayReport> replay(const TrafficFile &traffic, const PolicyFile &policy, const PolicyFile *baseline,
                            std::size_t maxRows)
{
    return Replay(traffic, policy, baseline, {}).run(maxRows);
}

Result<TrafficStudy> studyLimits(const TrafficFile &traffic, const PolicyFile &policy)
{
    std::map<std::pair<const Policy *, const Tier *>, LimitStudy> studies;
    std::uint64_t leftOut = 0;
    const auto gather = [&](const Decision &decision, Instant now, WallTime /*wallTime*/) {
        for (std::size_t i = 0; i < decision.plan.charges.size(); ++i) {
            const Policy &charged = *decision.plan.policies[i];
            const Charge &charge = decision.plan.charges[i];
            const Tier *tier = decision.context.tier;
            const std::optional<Count> ofTier =
                tier ? tier->limits[&charged - decision.context.snapshot->file().policies.data()]
                     : std::nullopt;
            const Count limit = ofTier.value_or(charged.quota.limit);
            if (charge.mode == Charge::Mode::Observe)
                continue;
            if (charge.quota.limit != limit) {
                ++leftOut;
                continue;
            }
            studies.try_emplace({&charged, ofTier ? tier : nullptr}, charged, ofTier ? tier->name : "", limit)
                .first->second.add(charge, decision.outcome.verdicts[i].used, decision.context.tenant, now);
        }
    };
    Result<ReplayReport> report =
        Replay(traffic, policy, nullptr, {.onDecision = gather, .refusesNothing = true}).run(0);
    if (!report)
        return report.error();

    TrafficStudy study{{}, report->requests, report->skipped, std::move(report->caveats)};
    study.caveats.emplace_back("Each limit is judged alone, as if no other refused anything.");
    if (leftOut > 0)
        study.caveats.push_back(
            concat(leftOut, " charges are left out, because an override or a claim sets their limit."));
    for (auto &[which, limit] : studies) {
        limit.finish();
        study.limits.push_back(std::move(limit));
    }
    return study;
}

} // namespace headgate
