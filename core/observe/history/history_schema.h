// The tables of the history's file, and how those of an earlier version become them.
#pragma once

#include "core/observe/history/client_history.h"
#include "core/observe/history/event_index.h"

namespace headgate {

inline constexpr int historyVersion = 4;

/// Brings the tables up to date, and returns the version that they had: 0 for a new file. Unless that is the
/// present one, it leaves a transaction open.
[[nodiscard]] int openHistory(Database &database);

/// Version 1 had no history of each client. This fills in what its events and its charts tell: the refusals,
/// and the usage of the top few.
void importVersion1(Database &database, const EventIndex &events, ClientHistory &clients);

} // namespace headgate
