#include "core/limits/engine/usage_reader.h"

#define ZLIB_CONST
#include <zlib.h>

namespace headgate {

namespace {

constexpr std::string_view inflatedCodings = "gzip,x-gzip,deflate";

} // namespace

struct UsageReader::Inflater {
    static constexpr int gzipOrZlib = MAX_WBITS + 32;

    Inflater() : state(inflateInit2(&stream, gzipOrZlib)) {}
    Inflater(const Inflater &) = delete;
    ~Inflater() { inflateEnd(&stream); }

    z_stream stream{};
    int state;
};

UsageReader::UsageReader(const AnswerPaths &paths, HeaderFields head, AnswerFacts &found)
    : m_paths(paths), m_found(found), m_scanner(paths, found)
{
    readFields(head);
    const std::string_view type = findHeader(head, "Content-Type").value_or("");
    const std::string_view coding = findHeader(head, "Content-Encoding").value_or("identity");
    const bool isInflated = listHas(inflatedCodings, coding);
    if (!paths.readsBody() || (!isInflated && !equalsIgnoringCase(coding, "identity")))
        m_form = Form::Unread;
    else if (startsWithIgnoringCase(type, "text/event-stream"))
        m_form = Form::Events;
    else if (holdsIgnoringCase(type, "ndjson") || holdsIgnoringCase(type, "jsonl"))
        m_form = Form::Lines;
    if (isInflated && m_form != Form::Unread)
        m_inflater = std::make_unique<Inflater>();
}

UsageReader::~UsageReader() = default;

std::size_t UsageReader::heldBytes() const
{
    constexpr std::size_t ofZlib = 40 << 10;
    return m_inflater ? ofZlib : 0;
}

void UsageReader::readFields(HeaderFields fields)
{
    for (const std::string &path : m_paths.headers()) {
        for (const HeaderField &field : fields) {
            if (field.is(std::string_view(path).substr(AnswerCost::headerMark.size())))
                m_found.note(path, figureOf(field.value, false));
        }
    }
}

void UsageReader::read(std::string_view bytes)
{
    if (!m_inflater)
        return readText(bytes);
    z_stream &stream = m_inflater->stream;
    stream.next_in = reinterpret_cast<const Bytef *>(bytes.data());
    stream.avail_in = static_cast<uInt>(bytes.size());
    std::array<char, 16 << 10> piece;
    for (int &state = m_inflater->state; state == Z_OK && (stream.avail_in > 0 || stream.avail_out == 0);) {
        stream.next_out = reinterpret_cast<Bytef *>(piece.data());
        stream.avail_out = piece.size();
        state = inflate(&stream, Z_SYNC_FLUSH);
        readText({piece.data(), piece.size() - stream.avail_out});
        // Members of a gzip file that follow one another are one body (RFC 1952, 2.2).
        state = state == Z_STREAM_END ? inflateReset(&stream) : state == Z_BUF_ERROR ? Z_OK : state;
    }
}

/// That is most of a stream, and searching for a name is several times as quick as scanning.
std::size_t UsageReader::sizeOfIdleEvents(std::string_view text) const
{
    if (m_form != Form::Events || !m_lineStart.empty() || m_followsReturn || !m_scanner.isBetweenValues())
        return 0;
    for (const std::string &clue : m_paths.clues())
        text = text.substr(0, text.find(clue));
    const std::size_t lastEnd = text.rfind("\n\n");
    return lastEnd == std::string_view::npos ? 0 : lastEnd + 2;
}

void UsageReader::readText(std::string_view text)
{
    if (m_form == Form::Json)
        return m_scanner.scan(text);
    text.remove_prefix(sizeOfIdleEvents(text));
    // A line of an event stream ends in CR, LF or both.
    for (std::size_t lineFeed = text.find('\n'); m_form != Form::Unread && !text.empty();) {
        const std::size_t end = std::min(lineFeed, text.substr(0, lineFeed).find('\r'));
        const bool endsLine = end != std::string_view::npos;
        if (m_form == Form::Lines)
            m_scanner.scan(text.substr(0, end));
        if (m_form == Form::Lines && endsLine)
            m_scanner.restart();
        else if (m_form == Form::Events && !(m_followsReturn && lineFeed == 0))
            readEventLine(text.substr(0, end), endsLine);
        m_followsReturn = endsLine && end != lineFeed;
        if (!endsLine)
            return;
        text.remove_prefix(end + 1);
        lineFeed = end == lineFeed                      ? text.find('\n')
                   : lineFeed == std::string_view::npos ? lineFeed
                                                        : lineFeed - end - 1;
    }
}

void UsageReader::readEventLine(std::string_view piece, bool endsLine)
{
    constexpr std::string_view field = "data:";
    while (m_lineStart.size() < field.size() && !piece.empty()) {
        if (!m_lineStart.empty() || !contains(byteOrderMark, piece.front()))
            m_lineStart += piece.front();
        piece.remove_prefix(1);
    }
    if (m_lineStart == field)
        m_scanner.scan(piece);
    if (!endsLine)
        return;
    if (m_lineStart.empty())
        m_scanner.restart();
    else if (m_lineStart == field)
        m_scanner.scan("\n");
    m_lineStart.clear();
}

std::string readableCodingsOf(std::string_view accepted)
{
    std::vector<std::string_view> kept;
    while (!accepted.empty()) {
        const std::string_view item = trimmed(takeUntil(accepted, ','));
        if (listHas(inflatedCodings, trimmed(item.substr(0, item.find(';')))))
            kept.push_back(item);
    }
    return kept.empty() ? "identity" : joined(kept, ", ");
}

} // namespace headgate
