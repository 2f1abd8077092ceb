// One step on the way of an upstream's answer to the client. Owned by its worker's thread.
#pragma once

#include "core/proxy/gateway/answer_sink.h"

namespace headgate {

/// It hands on to the next sink what it is sent, changed or not, and may hold some of it back.
class AnswerFilter : public AnswerSink {
public:
    /// Puts this filter before `next`, and returns it as the new first sink.
    AnswerSink &before(AnswerSink &next)
    {
        m_next = &next;
        return *this;
    }

    /// For the memory budget.
    [[nodiscard]] virtual std::size_t heldBytes() const = 0;
    /// The answer is given up: lets go of what is held.
    virtual void abandon() = 0;

protected:
    ~AnswerFilter() = default;
    [[nodiscard]] AnswerSink &next() const { return *m_next; }

private:
    AnswerSink *m_next = nullptr;
};

} // namespace headgate
