// Counts what each caller sends, between two collections. Bounded, and owned by one thread at a time.
#pragma once

#include "core/limits/engine/decision.h"
#include "core/observe/telemetry/client_report.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace headgate {

struct PolicyActivity {
    std::string policy;
    bool isOfAddress = false; ///< The counter is the address's own.
    ClientCounts counts;      ///< It has refused only what it was the first to refuse.
    Demand demand;
};

/// Of one address, as one tenant, on one route. With nothing sent, it only tells how full a counter is.
struct CallerActivity {
    std::string address;
    std::string tenant;
    std::string tier;
    std::string route; ///< The method and the form of the path.
    ClientCounts counts;
    bool isBlocked = false; ///< By the operator.
    boost::container::small_vector<PolicyActivity, 2> policies;
};

/// Rounded down, and at most 100.
[[nodiscard]] std::uint64_t wholePercent(Count used, Count capacity);
/// Whether it passed, and a limit in shadow mode would have refused it.
[[nodiscard]] bool wouldBeRefused(const Decision &decision);

class ClientTally {
public:
    /// Further callers are not counted until the next collection.
    static constexpr std::size_t maxCallers = 30'000;

    void reserve(std::size_t callers);
    [[nodiscard]] std::size_t size() const { return m_callers.size(); }

    void count(const Decision &decision, std::string_view route);
    /// What is only reserved is no demand until this.
    void countSettled(const RequestContext &context, std::string_view route, const Quote &quote, Count cost);
    [[nodiscard]] std::vector<CallerActivity> take() && { return std::move(m_callers); }

private:
    /// Null if there is no room.
    [[nodiscard]] CallerActivity *callerOf(const RequestContext &context, std::string_view route);

    std::vector<CallerActivity> m_callers;
    boost::unordered_flat_map<std::uint64_t, std::size_t> m_indexes;
};

} // namespace headgate
