// Finds the lowest limit that refuses each key of a workload nothing. For any one thread.
#pragma once

#include "core/observe/tuning/workload.h"

namespace headgate {

/// Of the keys that count over time. It also counts each key's events and grades, and uses `threads`.
void findPeaksOfRates(Workload &workload, std::size_t threads);
/// Of the keys that count what is open, by the slots that requests and handshakes hold.
void findPeaksOfSlots(Workload &workload);

} // namespace headgate
