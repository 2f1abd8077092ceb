// Reads what an answer states of its cost, as its bytes go by. Owned by one thread.
#pragma once

#include "core/base/header_field.h"
#include "core/limits/engine/json_scanner.h"

#include <memory>

namespace headgate {

/// The body may be JSON, JSON Lines or an event stream, and in gzip or deflate.
class UsageReader {
public:
    /// `paths` and `found` must outlive this.
    UsageReader(const AnswerPaths &paths, HeaderFields head, AnswerFacts &found);
    UsageReader(const UsageReader &) = delete;
    ~UsageReader();

    /// For the trailers. The head's have been read.
    void readFields(HeaderFields fields);
    void read(std::string_view bytes);

    /// For the memory budget.
    [[nodiscard]] std::size_t heldBytes() const;

private:
    enum class Form { Json, Lines, Events, Unread };
    struct Inflater;

    /// How much of `text` is whole events that state nothing.
    [[nodiscard]] std::size_t sizeOfIdleEvents(std::string_view text) const;
    void readText(std::string_view text);
    void readEventLine(std::string_view piece, bool endsLine);

    const AnswerPaths &m_paths;
    AnswerFacts &m_found;
    JsonScanner m_scanner;
    Form m_form = Form::Json;
    std::unique_ptr<Inflater> m_inflater;
    std::string m_lineStart; ///< Of an event's line, as far as it tells the field.
    bool m_followsReturn = false;
};

/// An `Accept-Encoding` with only the codings that a `UsageReader` undoes.
[[nodiscard]] std::string readableCodingsOf(std::string_view accepted);

} // namespace headgate
