// Reads HTTP/1.x messages from bytes as they arrive, on Beast's parser. Owned by one thread.
#pragma once

#include "core/base/header_field.h"

#include <memory>
#include <vector>

namespace headgate {

/// Its views are valid until the reader is reset.
struct MessageHead {
    std::string_view method;
    std::string_view target;
    int status = 0;
    std::string_view reason;
    bool isHttp11 = true; ///< Or later.
    bool isHttp2 = false;
    std::vector<HeaderField> fields;

    std::optional<std::uint64_t> contentLength;
    bool isChunked = false; ///< It has a body of no stated length, which trailers may follow.
    bool hasBody = false;
    bool keepsAlive = false;
    std::string connectionOptions; ///< All Connection lines, as one list.
};

class MessageReader {
public:
    static constexpr std::size_t largestHead = 64 << 10;
    static constexpr std::size_t longestTarget = 32 << 10;
    static constexpr std::size_t maxFields = 256;

    enum class Kind { Request, Response, ResponseToHead };

    struct Step {
        enum class Kind { NeedMore, Head, Body, End, Fault };
        Kind kind;
        std::string_view bytes; ///< A piece of the body, with its chunking removed.
    };

    struct Fault {
        int status = 400;
        std::string_view message;
    };

    MessageReader();
    ~MessageReader();

    /// Gets ready for a new message, and keeps its memory.
    void reset(Kind kind);
    /// Takes what it uses off `input`. `NeedMore` has used all of it. After `End` or `Fault`, only `reset` is
    /// valid.
    [[nodiscard]] Step next(std::string_view &input);

    [[nodiscard]] bool hasBegun() const { return !m_headBytes.empty(); }
    [[nodiscard]] const MessageHead &head() const { return m_head; }
    /// The head as it came.
    [[nodiscard]] std::string_view headBytes() const { return m_headBytes; }
    /// After `End`.
    [[nodiscard]] const std::vector<std::pair<std::string, std::string>> &trailers() const
    {
        return m_trailers;
    }
    [[nodiscard]] const Fault &fault() const { return m_fault; }
    /// Whether the body has no stated end, and so ends when the connection does.
    [[nodiscard]] bool endsAtClose() const
    {
        return m_head.hasBody && !m_head.isChunked && !m_head.contentLength;
    }

private:
    template <bool IsRequest>
    class Parser;
    struct Parsers;

    template <typename Action>
    auto withParser(Action action);
    Step readHead(std::string_view &input);
    Step parseHead();
    Step checkFraming();
    Step readBody(std::string_view &input);
    Step fail(int status, std::string_view message);

    std::unique_ptr<Parsers> m_parsers;
    Kind m_kind = Kind::Request;
    bool m_hasHead = false;
    std::string m_headBytes;
    std::size_t m_lineStart = 0;  ///< Of the line of the head that has not ended yet.
    std::string m_partialFraming; ///< The start of a chunk's header, or of the trailers.
    std::string_view m_bodyPiece;
    MessageHead m_head;
    std::vector<std::pair<std::string, std::string>> m_trailers;
    Fault m_fault;
};

} // namespace headgate
