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
    /// The texts of an event that a filter reads.
    enum Column {
        Client,
        Tenant,
        Key,
        Code,
        Kind,
        Tier,
        Policy,
        Route,
        Path,
        Method,
        Actor,
        Node,
        Subject,
        RequestId,
        Protocol,
        Call,
        Cause,
        Answer,
        Reason,
        ColumnCount
    };

    struct Term {
        std::size_t firstColumn = 0;
        std::size_t columns = ColumnCount; ///< It holds if one of them fits.
        std::string value;
        bool isPrefix = false;
        bool isNegated = false;
        std::string written;

        [[nodiscard]] bool fits(std::string_view text) const;
    };

    static Result<EventFilter> parse(std::string_view text);
    /// A term that selects exactly `value`.
    [[nodiscard]] static std::string term(std::string_view field, std::string_view value);
    /// Those of the columns before `Cause`, and then `who`, which is the client, the tenant or the key.
    [[nodiscard]] static const std::vector<std::string> &fieldNames();
    /// The values that a field can have, if it is one with a fixed set of them.
    [[nodiscard]] static std::vector<std::string> choicesOf(std::string_view field);

    [[nodiscard]] const std::vector<Term> &terms() const { return m_terms; }
    /// If all that it asks for is one request, by `request:ID` or by a lone word of 16 characters or more.
    /// Empty otherwise.
    [[nodiscard]] std::string_view soleRequestId() const;
    /// What is valid but cannot be meant, such as a kind that no event has.
    [[nodiscard]] std::optional<Error> mistake() const;

private:
    std::vector<Term> m_terms;
};

} // namespace headgate
