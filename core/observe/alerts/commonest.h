// The commonest of a stream of texts, in constant memory (Boyer and Moore's majority vote).
#pragma once

#include <cstdint>
#include <string>

namespace headgate {

/// It is exact if one text has more than half of the weight.
class Commonest {
public:
    void add(const std::string &text, std::uint64_t weight)
    {
        if (text == m_text) {
            m_lead += weight;
        } else if (weight > m_lead) {
            m_text = text;
            m_lead = weight - m_lead;
        } else {
            m_lead -= weight;
        }
    }

    [[nodiscard]] const std::string &text() const { return m_text; }

private:
    std::string m_text;
    std::uint64_t m_lead = 0;
};

} // namespace headgate
