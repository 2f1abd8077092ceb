#include "core/observe/tuning/workload.h"

#include "core/observe/tuning/peaks.h"
#include "core/observe/tuning/workload_reader.h"

#include <deque>
#include <future>
#include <numeric>
#include <thread>
#include <unordered_set>

namespace headgate {
namespace {

Result<TrafficNotes> readInShares(const PastTraffic &traffic, std::deque<WorkloadReader> &readers)
{
    const auto readOne = [&](std::size_t share) {
        return readShare(traffic, share, readers.size(),
                         [&reader = readers[share]](const TrafficRecord &record, std::uint64_t place) {
                             reader.read(record, place);
                         });
    };
    std::vector<std::future<Result<TrafficNotes>>> others;
    for (std::size_t share = 1; share < readers.size(); ++share)
        others.push_back(std::async(std::launch::async, readOne, share));
    Result<TrafficNotes> notes = readOne(0);
    for (std::size_t share = 1; share < readers.size(); ++share) {
        if (const Result<TrafficNotes> other = others[share - 1].get(); !other)
            notes = other;
        else if (notes)
            readers[0].takeIn(readers[share]);
    }
    return notes;
}

/// In that order, the keys that a limit refuses lie together in memory.
void rank(Workload &workload)
{
    std::vector<std::tuple<std::size_t, Count, std::uint32_t>> order;
    order.reserve(workload.keys.size());
    for (std::uint32_t number = 0; const Workload::Key &key : workload.keys)
        order.emplace_back(workload.grades[key.grade].policy, -key.peak, number++);
    std::sort(order.begin(), order.end());
    std::vector<Workload::Key> ranked;
    ranked.reserve(order.size());
    std::vector<std::uint32_t> newNumbers(order.size());
    workload.firstKeys.resize(workload.snapshot->file().policies.size() + 1);
    for (const auto &[policy, peak, number] : order) {
        newNumbers[number] = static_cast<std::uint32_t>(ranked.size());
        ranked.push_back(std::move(workload.keys[number]));
        ++workload.firstKeys[policy + 1];
    }
    std::partial_sum(workload.firstKeys.begin(), workload.firstKeys.end(), workload.firstKeys.begin());
    workload.keys = std::move(ranked);
    for (Workload::Ask &ask : workload.asks)
        ask.key = newNumbers[ask.key];
}

void countTenants(Workload &workload)
{
    std::unordered_set<std::string_view> seen;
    workload.tenants.resize(workload.snapshot->file().tiers.size());
    for (const Workload::Key &key : workload.keys) {
        const std::optional<std::size_t> tier = workload.grades[key.grade].tier;
        if (tier && !key.tenant.empty() && seen.insert(key.tenant).second)
            ++workload.tenants[*tier];
    }
}

Node withoutLimits(Node document)
{
    for (const auto &[section, fields] : {std::pair("policies", std::vector{"limit", "burst", "description"}),
                                          std::pair("tiers", std::vector{"limits"})}) {
        Node *entries = document.find(section);
        for (Node &entry : entries ? std::span(entries->children) : std::span<Node>()) {
            for (const char *field : fields)
                entry.remove(field);
        }
    }
    return document;
}

} // namespace

bool Workload::fits(const PolicyFile &file) const
{
    const PolicyFile &own = snapshot->file();
    if (withoutLimits(own.document) != withoutLimits(file.document))
        return false;
    for (std::size_t i = 0; i < own.policies.size(); ++i) {
        // A bucket's peaks hold while its burst keeps its proportion.
        if (quotaWithLimit(own.policies[i], file.policies[i].quota.limit) != file.policies[i].quota ||
            own.policies[i].statesBurst != file.policies[i].statesBurst)
            return false;
        // What has no limit is not charged at all.
        for (std::size_t tier = 0; tier <= own.tiers.size(); ++tier) {
            const Workload::Grade grade{i, tier < own.tiers.size() ? std::optional(tier) : std::nullopt};
            if ((quotaOf(grade, own).limit == unlimited) != (quotaOf(grade, file).limit == unlimited))
                return false;
        }
    }
    return true;
}

Quota quotaOf(const Workload::Grade &grade, const PolicyFile &file)
{
    const Policy &policy = file.policies[grade.policy];
    const std::optional<Count> ofTier =
        grade.tier ? file.tiers[*grade.tier].limits[grade.policy] : std::nullopt;
    return quotaWithLimit(policy, grade.ownLimit.value_or(ofTier.value_or(policy.quota.limit)));
}

Result<Workload> workloadOf(const PastTraffic &traffic, const std::shared_ptr<const Snapshot> &snapshot)
{
    const std::size_t threads = std::clamp(std::thread::hardware_concurrency(), 2U, 4U);
    const bool needsStore = WorkloadReader::needsStore(snapshot->file());
    std::deque<WorkloadReader> readers;
    for (std::size_t share = 0; share < (traffic.paths.empty() && !needsStore ? threads : 1); ++share)
        readers.emplace_back(traffic, snapshot);
    WorkloadReader &first = readers[0];
    Result<TrafficNotes> notes =
        traffic.paths.empty() ? readInShares(traffic, readers)
                              : readTraffic(
                                    traffic, [&first](const TrafficRecord &record) { first.read(record, 0); },
                                    [&first](const LogEntry &entry) { first.read(entry); });
    if (!notes)
        return notes.error();
    Workload workload = first.finish(*std::move(notes));
    findPeaksOfRates(workload, threads);
    if (!needsStore)
        findPeaksOfSlots(workload);
    rank(workload);
    countTenants(workload);
    return workload;
}

} // namespace headgate
