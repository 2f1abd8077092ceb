// Adds a warning's fields to the first JSON value of an answer, and holds back nothing behind that value.
// Owned by its worker's thread.
#pragma once

#include "core/config/policy/message_rule.h"

namespace headgate {

class WarningFilter {
public:
    /// `warning` must stay until `reset`. A first value of more than `maxBytes` passes unchanged.
    void begin(const Warning &warning, std::size_t maxBytes);
    void reset();

    [[nodiscard]] bool isHolding() const { return m_warning != nullptr; }
    [[nodiscard]] std::size_t heldBytes() const { return m_held.size(); }
    /// By how much the answer has grown.
    [[nodiscard]] std::size_t addedBytes() const { return m_addedBytes; }

    /// While it is holding: takes more of the answer, and gives all that it has once it holds no longer.
    [[nodiscard]] std::string take(std::string_view bytes);
    /// The answer is over: gives what it has.
    [[nodiscard]] std::string finish();

private:
    /// Whether the first value ends with `c`, or turns out to be no object or list.
    [[nodiscard]] bool endsAt(char c);

    const Warning *m_warning = nullptr;
    std::size_t m_maxBytes = 0;
    std::string m_held;
    std::size_t m_addedBytes = 0;
    std::size_t m_depth = 0;
    bool m_isInString = false;
    bool m_isEscaped = false;
};

} // namespace headgate
