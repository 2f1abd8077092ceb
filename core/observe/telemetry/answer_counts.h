// What became of the requests to one route or one upstream, as a plain value.
#pragma once

#include "core/base/duration.h"

#include <array>
#include <vector>

namespace headgate {

struct AnswerCounts {
    /// The upper ends of the latency histogram's bins. One more bin takes all that is slower.
    static constexpr std::array<Duration, 18> latencyBounds{500us, 1ms,  2ms,    5ms,   10ms,  20ms,
                                                            35ms,  50ms, 75ms,   100ms, 150ms, 250ms,
                                                            500ms, 1s,   2500ms, 5s,    10s,   30s};
    static constexpr std::size_t width = 9 + latencyBounds.size() + 1;

    std::uint64_t requests = 0; ///< For an upstream, the calls that were made.
    std::uint64_t refused = 0;
    std::uint64_t messages = 0;
    // The upstream's answers. Those of 1xx opened a WebSocket.
    std::uint64_t status1xx = 0;
    std::uint64_t status2xx = 0;
    std::uint64_t status3xx = 0;
    std::uint64_t status4xx = 0;
    std::uint64_t status5xx = 0;
    std::uint64_t unanswered = 0;
    std::vector<std::uint64_t> latency; ///< Until the head of the answer. It ends after its last bin in use.

    void addAnswer(int status, Duration wait);
    AnswerCounts &operator+=(const AnswerCounts &other);

    [[nodiscard]] std::uint64_t good() const { return status1xx + status2xx + status3xx + status4xx; }
    [[nodiscard]] std::uint64_t failed() const { return status5xx + unanswered; }
    /// Within its bin, it is interpolated. Absent if nothing was answered.
    [[nodiscard]] std::optional<Duration> latencyAt(double quantile) const;

    [[nodiscard]] std::array<std::uint64_t, width> numbers() const;
    [[nodiscard]] static AnswerCounts ofNumbers(const std::uint64_t *numbers);

    static void fields(auto &self, auto &&visit)
    {
        visit("requests", self.requests);
        visit("refused", self.refused);
        visit("messages", self.messages);
        visit("status1xx", self.status1xx);
        visit("status2xx", self.status2xx);
        visit("status3xx", self.status3xx);
        visit("status4xx", self.status4xx);
        visit("status5xx", self.status5xx);
        visit("unanswered", self.unanswered);
        visit("latency", self.latency);
    }
};

} // namespace headgate
