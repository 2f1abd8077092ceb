#include "core/proxy/http/message_reader.h"

#include <boost/beast/http/basic_parser.hpp>

namespace headgate {

namespace beast = boost::beast;
namespace http = beast::http;
using StepKind = MessageReader::Step::Kind;

template <bool IsRequest>
class MessageReader::Parser final : public http::basic_parser<IsRequest> {
public:
    explicit Parser(MessageReader &reader) : m_reader(reader)
    {
        this->header_limit(largestHead + 1);
        this->body_limit(boost::none);
    }

    std::size_t feed(std::string_view bytes, beast::error_code &error)
    {
        return this->put(boost::asio::const_buffer(bytes.data(), bytes.size()), error);
    }

private:
    using Text = beast::string_view;
    using Code = beast::error_code;

    void on_request_impl(http::verb /*verb*/, Text method, Text target, int version,
                         Code & /*error*/) override
    {
        m_reader.m_head.method = method;
        m_reader.m_head.target = target;
        m_reader.m_head.isHttp11 = version >= 11;
    }

    void on_response_impl(int status, Text reason, int version, Code & /*error*/) override
    {
        m_reader.m_head.status = status;
        m_reader.m_head.reason = reason;
        m_reader.m_head.isHttp11 = version >= 11;
    }

    void on_field_impl(http::field known, Text name, Text value, Code & /*error*/) override
    {
        if (m_reader.m_hasHead) {
            m_reader.m_trailers.emplace_back(name, value);
            return;
        }
        if (known == http::field::connection)
            append(m_reader.m_head.connectionOptions, std::string_view(value), ',');
        HeaderField &field = m_reader.m_head.fields.emplace_back();
        field.name = name;
        field.value = value.empty() ? "" : value;
    }

    std::size_t on_body_impl(Text body, Code & /*error*/) override
    {
        m_reader.m_bodyPiece = body;
        return body.size();
    }

    std::size_t on_chunk_body_impl(std::uint64_t /*remaining*/, Text body, Code &error) override
    {
        return on_body_impl(body, error);
    }
    void on_header_impl(Code & /*error*/) override {}
    void on_body_init_impl(const boost::optional<std::uint64_t> & /*length*/, Code & /*error*/) override {}
    void on_chunk_header_impl(std::uint64_t /*size*/, Text /*extensions*/, Code & /*error*/) override {}
    void on_finish_impl(Code & /*error*/) override {}

    MessageReader &m_reader;
};

struct MessageReader::Parsers {
    std::optional<Parser<true>> request;
    std::optional<Parser<false>> response;
};

namespace {

constexpr std::size_t longestConnectionOptions = 512;
constexpr std::string_view lastChunk = "0\r\n\r\n";

constexpr std::string_view proxyProtocol =
    "This is a PROXY protocol header, which this listener does not expect. Give it proxyProtocol: true, or "
    "turn that off in the load balancer.";

/// For bytes that cannot start a method.
std::string_view guessAtProtocol(std::string_view bytes)
{
    constexpr char tlsHandshake = 0x16;
    // Version 2's signature, behind the empty lines that it starts with.
    if (bytes.starts_with(std::string_view("\0\r\nQUIT\n", 8)))
        return proxyProtocol;
    return bytes.starts_with(tlsHandshake) ? "This is not HTTP. Is the client speaking TLS to a plain port?"
                                           : "This is not HTTP";
}

/// The greetings of other protocols that start as a request does.
std::optional<std::string_view> greetingIn(std::string_view bytes)
{
    if (!bytes.starts_with("PR"))
        return std::nullopt;
    if (bytes.starts_with("PRI * HTTP/2"))
        return "This is HTTP/2, which this connection does not speak";
    const bool isProxy = bytes.starts_with("PROXY TCP") || bytes.starts_with("PROXY UNKNOWN");
    return isProxy ? std::optional(proxyProtocol) : std::nullopt;
}

std::string_view explanationOf(const beast::error_code &error)
{
    switch (static_cast<http::error>(error.value())) {
    case http::error::bad_method:
    case http::error::bad_target:
    case http::error::bad_status:
    case http::error::bad_reason:
        return "The first line is malformed";
    case http::error::bad_version:
        return "The first line does not name HTTP/1.1 or HTTP/1.0";
    case http::error::bad_content_length:
    case http::error::multiple_content_length:
    case http::error::bad_transfer_encoding:
        return "Content-Length and Transfer-Encoding do not state one length";
    case http::error::bad_chunk:
    case http::error::bad_chunk_extension:
        return "A chunk is malformed";
    case http::error::bad_line_ending:
        return "A line does not end in CRLF";
    default:
        return "A header line is malformed";
    }
}

} // namespace

MessageReader::MessageReader() : m_parsers(std::make_unique<Parsers>())
{
    reset(Kind::Request);
}

MessageReader::~MessageReader() = default;

template <typename Action>
auto MessageReader::withParser(Action action)
{
    return m_kind == Kind::Request ? action(*m_parsers->request) : action(*m_parsers->response);
}

void MessageReader::reset(Kind kind)
{
    m_kind = kind;
    if (kind == Kind::Request)
        m_parsers->request.emplace(*this);
    else
        m_parsers->response.emplace(*this).skip(kind == Kind::ResponseToHead);
    m_hasHead = false;
    m_headBytes.clear();
    m_lineStart = 0;
    m_partialFraming.clear();
    m_trailers.clear();
    m_head.fields.clear();
    m_head.connectionOptions.clear();
    m_head.method = m_head.target = {};
    m_head.isHttp11 = true;
}

MessageReader::Step MessageReader::next(std::string_view &input)
{
    return m_hasHead ? readBody(input) : readHead(input);
}

MessageReader::Step MessageReader::fail(int status, std::string_view message)
{
    m_fault = {status, message};
    return {StepKind::Fault};
}

/// Gathers the whole head before parsing it, so that every view points into one buffer.
MessageReader::Step MessageReader::readHead(std::string_view &input)
{
    constexpr std::size_t usualHead = 4096;
    // RFC 9112, 2.2: empty lines before a message are ignored.
    while (m_headBytes.empty() && (input.starts_with('\r') || input.starts_with('\n')))
        input.remove_prefix(1);

    while (!input.empty()) {
        const std::size_t known = m_headBytes.size();
        m_headBytes += input.substr(0, usualHead);
        const std::string_view bytes = m_headBytes;
        if (!isHttpToken(bytes.substr(0, 1)))
            return fail(400, guessAtProtocol(bytes));
        if (const auto greeting =
                m_kind == Kind::Request && known < usualHead ? greetingIn(bytes) : std::nullopt)
            return fail(400, *greeting);
        for (std::size_t end = bytes.find('\n', known); end != std::string_view::npos;
             end = bytes.find('\n', end + 1)) {
            if (bytes[end - 1] != '\r')
                return fail(400, "A line does not end in CRLF");
            // RFC 9112, 5.2 lets a proxy refuse a fold. Beast would undo it, in a buffer of its own.
            if (const char first = bytes[std::exchange(m_lineStart, end + 1)]; first == ' ' || first == '\t')
                return fail(400, "A header is folded over several lines");
            if (bytes[end - 2] == '\n' && end < largestHead) {
                m_headBytes.resize(end + 1);
                input.remove_prefix(end + 1 - known);
                return parseHead();
            }
        }
        input.remove_prefix(bytes.size() - known);
        if (bytes.size() > largestHead)
            return bytes.find('\n') > longestTarget ? fail(414, "The URL is too long")
                                                    : fail(431, "The headers are too large");
    }
    return {StepKind::NeedMore};
}

MessageReader::Step MessageReader::parseHead()
{
    // Some servers leave out the space before an empty reason, which Beast insists on.
    constexpr std::size_t statusEnd = std::string_view("HTTP/1.1 200").size();
    if (m_kind != Kind::Request && m_headBytes.size() > statusEnd && m_headBytes[statusEnd] == '\r')
        m_headBytes.insert(statusEnd, 1, ' ');

    const beast::error_code error = withParser([this](auto &parser) {
        beast::error_code code;
        parser.feed(m_headBytes, code);
        if (!code) {
            m_head.contentLength =
                parser.content_length() ? std::optional(*parser.content_length()) : std::nullopt;
            m_head.isChunked = parser.chunked();
            m_head.hasBody = !parser.is_done();
            m_head.keepsAlive = parser.keep_alive();
        }
        return code;
    });
    if (error) {
        m_head.fields.clear();
        return fail(400, explanationOf(error));
    }
    m_hasHead = true;
    if (m_head.target.size() > longestTarget)
        return fail(414, "The URL is too long");
    if (m_head.fields.size() > maxFields)
        return fail(431, "There are too many headers");
    // Each field is looked for among the options.
    if (m_head.connectionOptions.size() > longestConnectionOptions)
        return fail(431, "The Connection header is too long");
    return checkFraming();
}

/// Beast passes over a coding that it does not know, and would take such a body for the next message.
MessageReader::Step MessageReader::checkFraming()
{
    for (const HeaderField &field : m_head.fields) {
        if (field.is("Transfer-Encoding") &&
            (!equalsIgnoringCase(field.value, "chunked") || !m_head.isHttp11))
            return fail(400, "Transfer-Encoding may only be chunked, and only in HTTP/1.1");
    }
    return {StepKind::Head};
}

MessageReader::Step MessageReader::readBody(std::string_view &input)
{
    m_bodyPiece = {};
    while (m_bodyPiece.empty()) {
        if (withParser([](auto &parser) { return parser.is_done(); }))
            return {StepKind::End};
        if (input.empty())
            return {StepKind::NeedMore};

        // Framing ends at a line's end, so adding one line at a time never takes bytes that follow it.
        const bool continuesFraming = !m_partialFraming.empty();
        if (continuesFraming) {
            const std::size_t line = std::min(input.find('\n'), input.size() - 1) + 1;
            m_partialFraming += input.substr(0, line);
            input.remove_prefix(line);
            // Beast asserts that it is not offered the last chunk a second time with less than all of it.
            if (m_partialFraming.starts_with("0\r\n") && m_partialFraming.size() < lastChunk.size())
                continue;
        }
        beast::error_code error;
        const std::size_t used = withParser(
            [&](auto &parser) { return parser.feed(continuesFraming ? m_partialFraming : input, error); });
        if (error && error != http::error::need_more)
            return fail(400, explanationOf(error));
        if (m_trailers.size() > maxFields)
            return fail(431, "There are too many trailers");
        if (!error)
            m_partialFraming.clear();
        if (!continuesFraming)
            input.remove_prefix(used);
        if (error && !continuesFraming)
            m_partialFraming = std::exchange(input, {});
        if (m_partialFraming.size() > largestHead)
            return fail(431, "A chunk's header or the trailers are too large");
    }
    return {StepKind::Body, m_bodyPiece};
}

} // namespace headgate
