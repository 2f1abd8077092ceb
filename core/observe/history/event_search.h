// What can be asked of the events in an index.
#pragma once

#include "core/observe/history/event_index.h"
#include "core/observe/telemetry/event_report.h"
#include "core/observe/telemetry/usage.h"

namespace headgate {

/// One by one, the newest first.
[[nodiscard]] std::vector<Event> listEvents(const EventIndex &index, const EventFilter &filter,
                                            const EventQuery &query);
[[nodiscard]] EventReport searchEvents(const EventIndex &index, const EventFilter &filter,
                                       const Timeframe &frame, const EventSearch &search);
/// The newest few, to mark on charts.
[[nodiscard]] std::vector<Event> changesIn(const EventIndex &index, const Timeframe &frame);

} // namespace headgate
