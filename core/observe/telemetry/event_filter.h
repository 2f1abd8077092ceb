// Which events an operator wants to see, such as `code:4004 tenant:acme -policy:login timeout`.
#pragma once

#include "core/base/result.h"
#include "core/observe/telemetry/event.h"

#include <vector>

namespace headgate {

/// All terms must hold. `FIELD:VALUE` compares a whole field, or its start if the value ends in `*`. Any
/// other word is looked for in all of them. `-` negates, quotes keep spaces, and letter case is ignored.
class EventFilter {
public:
    static Result<EventFilter> parse(std::string_view text);
    /// A term that selects exactly `value`.
    [[nodiscard]] static std::string term(std::string_view field, std::string_view value);

    [[nodiscard]] bool matches(const Event &event) const;

private:
    struct Term {
        std::optional<std::size_t> field;
        std::string value;
        bool isPrefix = false;
        bool isNegated = false;
    };

    std::vector<Term> m_terms;
};

} // namespace headgate
