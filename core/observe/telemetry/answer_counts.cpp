#include "core/observe/telemetry/answer_counts.h"

#include <algorithm>
#include <numeric>

namespace headgate {
namespace {

/// In the order in which history stores them.
constexpr std::array counters{&AnswerCounts::requests,  &AnswerCounts::refused,   &AnswerCounts::messages,
                              &AnswerCounts::status1xx, &AnswerCounts::status2xx, &AnswerCounts::status3xx,
                              &AnswerCounts::status4xx, &AnswerCounts::status5xx, &AnswerCounts::unanswered};
constexpr std::size_t firstStatus = 3;
constexpr std::size_t bins = AnswerCounts::width - counters.size();

} // namespace

void AnswerCounts::addAnswer(int status, Duration wait)
{
    ++(this->*counters.at(firstStatus + std::clamp(status / 100, 1, 5) - 1));
    const std::size_t bin = std::ranges::lower_bound(latencyBounds, wait) - latencyBounds.begin();
    latency.resize(std::max(latency.size(), bin + 1));
    ++latency[bin];
}

AnswerCounts &AnswerCounts::operator+=(const AnswerCounts &other)
{
    for (const auto counter : counters)
        this->*counter += other.*counter;
    latency.resize(std::max(latency.size(), other.latency.size()));
    for (std::size_t bin = 0; bin < other.latency.size(); ++bin)
        latency[bin] += other.latency[bin];
    return *this;
}

std::optional<Duration> AnswerCounts::latencyAt(double quantile) const
{
    double rank = quantile * std::accumulate(latency.begin(), latency.end(), 0.0);
    if (rank <= 0)
        return std::nullopt;
    for (std::size_t bin = 0; bin < std::min(latency.size(), latencyBounds.size()); ++bin) {
        const auto count = static_cast<double>(latency[bin]);
        const Duration low = bin == 0 ? Duration() : latencyBounds.at(bin - 1);
        if (rank <= count)
            return low + std::chrono::duration_cast<Duration>((latencyBounds.at(bin) - low) * (rank / count));
        rank -= count;
    }
    return latencyBounds.back();
}

std::array<std::uint64_t, AnswerCounts::width> AnswerCounts::numbers() const
{
    std::array<std::uint64_t, width> all{};
    std::ranges::transform(counters, all.begin(), [this](auto counter) { return this->*counter; });
    std::copy_n(latency.begin(), std::min(latency.size(), bins), all.begin() + counters.size());
    return all;
}

AnswerCounts AnswerCounts::ofNumbers(const std::uint64_t *numbers)
{
    AnswerCounts counts;
    for (const auto counter : counters)
        counts.*counter = *numbers++;
    std::size_t used = bins;
    while (used > 0 && numbers[used - 1] == 0)
        --used;
    counts.latency.assign(numbers, numbers + used);
    return counts;
}

} // namespace headgate
