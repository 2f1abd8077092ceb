// Adds a warning's fields to the first JSON value of an answer, and holds back nothing behind that value.
// Owned by its worker's thread.
#pragma once

#include "core/config/policy/message_rule.h"
#include "core/proxy/gateway/filters/answer_filter.h"

namespace headgate {

class WarningFilter final : public AnswerFilter {
public:
    /// `warning` must stay until the answer is over. A first value of more than `maxBytes` passes unchanged.
    void begin(const Warning &warning, std::size_t maxBytes);

    void sendHead(const AnswerHead &head) override;
    void sendData(std::string_view bytes) override;
    void sendEnd(const HeaderList &trailers) override;
    [[nodiscard]] std::size_t heldBytes() const override { return m_held.size(); }
    void abandon() override;

private:
    /// Hands on all that is held, and holds no more.
    void flush(std::size_t addedBytes);
    /// Whether the first value ends with `c`, or turns out to be no object or list.
    [[nodiscard]] bool endsAt(char c);

    const Warning *m_warning = nullptr; ///< While it holds.
    std::size_t m_maxBytes = 0;
    std::string m_held;
    std::optional<AnswerHead> m_head; ///< One that states a length is held too, until that is known.
    std::string m_reason;
    std::size_t m_depth = 0;
    bool m_isInString = false;
    bool m_isEscaped = false;
};

} // namespace headgate
