// Makes one report of those of several nodes. What each node counted for itself is added up. A counter may be
// shared, so of those the fullest reading stands.
#pragma once

#include "core/manage/control/reports.h"

namespace headgate {

// Each takes one report at least.
[[nodiscard]] Attention sumOf(const std::vector<Attention> &reports);
[[nodiscard]] TrafficReport sumOf(const std::vector<TrafficReport> &reports);
[[nodiscard]] AnswerReport sumOf(const std::vector<AnswerReport> &reports);
[[nodiscard]] ClientReport sumOf(const std::vector<ClientReport> &reports);
/// The pages start at offset 0.
[[nodiscard]] ClientPage sumOf(const std::vector<ClientPage> &pages, const ClientQuery &query);
[[nodiscard]] KeyPage sumOf(const std::vector<KeyPage> &pages, const KeyQuery &query);
[[nodiscard]] std::vector<Event> sumOf(const std::vector<std::vector<Event>> &lists, const EventQuery &query);
[[nodiscard]] EventReport sumOf(const std::vector<EventReport> &reports, const EventSearch &search);

} // namespace headgate
