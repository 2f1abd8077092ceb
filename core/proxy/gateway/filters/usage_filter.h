// Reads an answer's cost on the way. It changes no byte, and holds none back. Owned by its worker's thread.
#pragma once

#include "core/limits/engine/usage_reader.h"
#include "core/proxy/gateway/filters/answer_filter.h"

namespace headgate {

class UsageFilter final : public AnswerFilter {
public:
    /// `paths` and `found` must stay until the answer is over.
    void begin(const AnswerPaths &paths, HeaderFields head, AnswerFacts &found)
    {
        m_reader = std::make_unique<UsageReader>(paths, head, found);
    }

    void sendHead(const AnswerHead &head) override { next().sendHead(head); }
    void sendData(std::string_view bytes) override
    {
        m_reader->read(bytes);
        next().sendData(bytes);
    }
    void sendEnd(const HeaderList &trailers) override
    {
        m_reader->readFields(trailers.fields());
        next().sendEnd(trailers);
    }

    [[nodiscard]] std::size_t heldBytes() const override { return m_reader ? m_reader->heldBytes() : 0; }
    void abandon() override { m_reader.reset(); }

private:
    std::unique_ptr<UsageReader> m_reader;
};

} // namespace headgate
