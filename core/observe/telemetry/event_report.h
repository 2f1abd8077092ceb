// The events of a time range, counted and merged into rows, as plain values.
#pragma once

#include "core/observe/telemetry/event.h"
#include "core/observe/telemetry/time_range.h"

#include <map>
#include <vector>

namespace headgate {

struct EventSearch {
    std::string filter;
    TimeRange range;
    std::size_t count = 200; ///< Of rows.
    bool rowsOnly = false;   ///< Spares the totals, the histogram, the facets and the changes.

    static void fields(auto &self, auto &&visit)
    {
        visit("filter", self.filter);
        TimeRange::fields(self.range, visit);
        visit("count", self.count);
        visit("rowsOnly", self.rowsOnly);
    }
};

/// Events of one request, client and cause that follow each other closely, or all that one outage caused.
struct EventRow {
    Event event; ///< The newest, with the repeats of all. An outage has only the fields that all share.
    WallTime since;

    static void fields(auto &self, auto &&visit)
    {
        Event::fields(self.event, visit);
        visit("since", self.since);
    }
};

struct FacetValue {
    std::string value;
    std::uint64_t count = 0;

    static void fields(auto &self, auto &&visit)
    {
        visit("value", self.value);
        visit("count", self.count);
    }
};

struct EventReport {
    static constexpr std::size_t maxFacetValues = 30;

    Timeframe frame;
    std::uint64_t total = 0;    ///< With repeats, as are all counts here.
    std::uint64_t unlisted = 0; ///< Those of them whose client is unknown, because a flood left them out.
    /// For each step, by kind. All that closed a socket count as `closed`.
    std::map<std::string, std::vector<std::uint64_t>> histogram;
    std::map<std::string, std::vector<FacetValue>> facets; ///< By the filter's field, the commonest first.
    std::vector<EventRow> rows;                            ///< The newest first.
    bool hasMore = false;
    std::vector<Event> changes; ///< As in `TrafficReport`, whatever the filter.

    static void fields(auto &self, auto &&visit)
    {
        Timeframe::fields(self.frame, visit);
        visit("total", self.total);
        visit("unlisted", self.unlisted);
        visit("histogram", self.histogram);
        visit("facets", self.facets);
        visit("rows", self.rows);
        visit("hasMore", self.hasMore);
        visit("changes", self.changes);
    }
};

} // namespace headgate
