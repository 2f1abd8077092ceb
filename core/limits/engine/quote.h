// What a request reserves of one policy, and what it costs once it has been answered. It is pure.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/limits/engine/answer_facts.h"

namespace headgate {

class Payload;

struct SettledCost {
    Count cost = 0;
    std::string_view problem; ///< For the operator, if the true cost is not known.
};

struct Quote {
    const Policy *policy = nullptr;
    Counter counter;
    Count reserved = 0;
    std::vector<double> weights; ///< For each field of the answer, by the model that the request names.

    /// For a cost by the answer. `capacity` is the caller's, and caps what is reserved.
    void estimate(const Payload &body, Count capacity);

    /// Whether the rest of the answer can change nothing.
    [[nodiscard]] bool isSettledBy(int status) const;
    [[nodiscard]] SettledCost settle(const AnswerFacts &answer) const;
};

} // namespace headgate
