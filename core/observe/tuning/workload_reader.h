// Notes what each event asks of the store, in a replay that refuses nothing. Owned by one thread.
#pragma once

#include "core/observe/tuning/replay_tally.h"
#include "core/observe/tuning/traffic_gaps.h"
#include "core/observe/tuning/workload.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace headgate {

/// Several can each read a share of the requests and sockets, and one then takes in what the others have
/// read.
class WorkloadReader {
public:
    /// Slots that messages take and free are known only to a store, so one reader must see them all.
    [[nodiscard]] static bool needsStore(const PolicyFile &file);

    WorkloadReader(const PastTraffic &traffic, const std::shared_ptr<const Snapshot> &snapshot);

    /// `place` is that of the record among those of all shares.
    void read(const TrafficRecord &record, std::uint64_t place);
    void read(const LogEntry &entry);
    void takeIn(WorkloadReader &other);
    /// Its keys are in no order yet, and have only the peaks that a store has seen.
    [[nodiscard]] Workload finish(TrafficNotes notes);

private:
    using Numbers = boost::unordered_flat_map<std::string, std::uint32_t, std::hash<std::string>>;
    using Kind = Workload::Step::Kind;

    struct Holder {
        std::uint32_t number;
        bool isSocket;
    };

    /// An ask whose amount is only what was reserved.
    using Unsettled = std::vector<std::pair<std::size_t, Quote>>;

    void settle(const Unsettled &asks, const AnswerFacts &answer);
    void addStep(Instant time, std::uint32_t holder, std::uint16_t asks, Kind kind);
    void count(Instant now, WallTime wallTime);
    void onDecision(const Decision &decision, Instant now);
    [[nodiscard]] Workload::Ask askOf(const Policy &policy, const Charge &charge,
                                      const RequestContext &context);
    [[nodiscard]] std::uint32_t numberOf(const Workload::Grade &grade);
    [[nodiscard]] std::uint32_t numberOfMember(const std::string &member);

    Workload m_workload;
    std::vector<std::uint64_t> m_places; ///< For each step.
    TrafficGaps m_gaps;
    ReplayTally m_markers;
    std::vector<Numbers> m_keyNumbers; ///< By policy.
    Numbers m_memberNumbers;
    std::map<Workload::Grade, std::uint32_t> m_gradeNumbers;
    boost::unordered_flat_map<std::uint64_t, Holder> m_holders;      ///< By a record's id.
    boost::unordered_flat_map<std::uint64_t, Unsettled> m_unsettled; ///< By a record's id.
    std::multimap<Instant, std::uint32_t> m_ends;                    ///< Of a log's holders.
    // Of the event that is being played.
    const TrafficRecord *m_record = nullptr;
    std::uint64_t m_place = 0;
    Kind m_kind = Kind::Request;
    std::uint32_t m_holder = 0;
    bool m_takesSlots = false;
    Unsettled m_reserved;
    Replayer m_replayer;
};

} // namespace headgate
