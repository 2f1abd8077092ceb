#include "core/observe/history/answer_history.h"

#include <numeric>

namespace headgate {
namespace {

constexpr CellShape shape{AnswerCounts::width};
constexpr std::size_t namesKept = 1000;

std::uint64_t weightOf(const AnswerCounts &counts)
{
    return counts.requests + counts.messages + counts.good() + counts.failed();
}

/// Calls `visit(entry, counts)` for each name that has any in the frame.
void forEachIn(TallyTable &table, const Timeframe &frame, const auto &visit)
{
    const TallyTable::Cells &totals = table.totals(frame);
    const std::uint64_t *cell = totals.data();
    for (const NameRegistry::Entry &entry : table.names().entries()) {
        if (const AnswerCounts counts = AnswerCounts::ofNumbers(cell);
            !entry.name.empty() && weightOf(counts) > 0)
            visit(entry, counts);
        cell += shape.width;
    }
}

} // namespace

AnswerHistory::AnswerHistory(Database &database, std::int64_t bytesInLevel)
    : m_routes(database, {5, shape, namesKept}, bytesInLevel),
      m_upstreams(database, {6, shape, namesKept}, bytesInLevel)
{
}

void AnswerHistory::add(const Tallies &tallies)
{
    for (const RouteTraffic &route : tallies.routes)
        m_routes.add(nameOf(route), route.counts.numbers().data(), weightOf(route.counts), route.route);
    for (const auto &[upstream, cause] : tallies.upstreams)
        m_upstreams.add(upstream.name, upstream.counts.numbers().data(), weightOf(upstream.counts));
}

AnswerReport AnswerHistory::report(const TimeRange &range, WallTime now)
{
    AnswerReport report{Timeframe::of(range, now, m_routes.finestStepAt(Timeframe::of(range, now).from))};
    forEachIn(m_routes, report.frame,
              [&report](const NameRegistry::Entry &entry, const AnswerCounts &counts) {
                  std::string_view path = entry.name;
                  const std::string_view method = takeUntil(path, ' ');
                  report.routes.push_back({std::string(method), std::string(path), entry.note, counts});
              });
    sortByTraffic(report.routes);
    report.routes.resize(std::min(report.routes.size(), RouteTally::maxRoutes));
    forEachIn(m_upstreams, report.frame,
              [&report](const NameRegistry::Entry &entry, const AnswerCounts &counts) {
                  report.upstreams.push_back({entry.name, counts});
              });
    return report;
}

void AnswerHistory::addTo(TrafficReport &traffic)
{
    std::vector<TallyTable::Slot> all(m_upstreams.names().entries().size());
    std::iota(all.begin(), all.end(), 0);
    for (const TallyTable::Cells &steps : m_upstreams.stepsOf(all, traffic.frame)) {
        for (std::size_t i = 0; i < traffic.steps.size(); ++i) {
            const AnswerCounts counts = AnswerCounts::ofNumbers(&steps[i * shape.width]);
            traffic.steps[i] +=
                {.answered = counts.good(), .failed = counts.failed(), .latency = counts.latency};
        }
    }
}

} // namespace headgate
