// HTTP/2 frames, from a client or from an upstream. The first byte chooses which.
#include "core/proxy/http2/http2_codec.h"
#include "tests/fuzz/fuzzing.h"

#include <list>

namespace headgate {
namespace {

constexpr std::size_t maxStreams = 4;

/// Whatever gets through must mean the same to an upstream of HTTP/1.
void checkTranslation(const MessageHead &head)
{
    RequestHead out{std::string(head.method), std::string(head.target), {}, head.hasBody, head.contentLength};
    std::size_t count = 0;
    for (const HeaderField &field : head.fields) {
        if (!isHopByHop(field.name, head)) {
            out.fields.add(field.name, field.value);
            ++count;
        }
    }
    std::string bytes;
    appendRequestHead(bytes, out);
    std::string_view input = bytes;
    MessageReader reader;
    check(reader.next(input).kind == MessageReader::Step::Kind::Head && input.empty(),
          "a head is one head of HTTP/1", bytes);
    checkEqual(concat(reader.head().method, ' ', reader.head().target), concat(head.method, ' ', head.target),
               "it asks for the same");
    check(reader.head().fields.size() == count + (out.length || out.isChunked() ? 1 : 0),
          "it has the same fields", bytes);
}

/// As a server's, it sends back what it gets.
class Call final : public MultiplexedStream::Listener {
public:
    MultiplexedStream wire{*this};

private:
    void onHead(const HeaderBlock &block) override
    {
        check(block.heldBytes() <= MessageReader::largestHead, "a head is within its limit");
        const MessageHead &head = block.head();
        if (block.fault() || head.method.empty())
            return;
        if (head.target.starts_with('/'))
            checkTranslation(head);
        if (head.method == "DELETE")
            wire.close();
        wire.sendAnswerHead(200, {}, {}, true);
    }
    void onData(std::string_view bytes) override
    {
        m_size += bytes.size();
        check(m_size <= wire.incoming().head().contentLength.value_or(m_size), "a body is within its length");
        wire.sendData(bytes);
        wire.consume(bytes.size());
    }
    void onEnd(const HeaderList &trailers) override
    {
        const MessageHead &head = wire.incoming().head();
        check(head.method.empty() || m_size == head.contentLength.value_or(m_size), "a body has its length");
        check(!findHeader(trailers.fields(), "Host"), "trailers name no host");
        head.method == "PUT" ? wire.breakOff() : wire.sendEnd(trailers);
    }
    void onSent() override {}
    void onClosed(Http2Error /*error*/) override {}

    std::uint64_t m_size = 0;
};

class Connection final : Http2Codec::Listener {
public:
    explicit Connection(Http2Codec::Role role)
        : m_codec(role, *this, role == Http2Codec::Role::Server ? maxStreams : 0)
    {
        if (role == Http2Codec::Role::Server) {
            take("PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n");
            return;
        }
        for (const std::string method : {"GET", "HEAD", "POST"})
            m_calls.emplace_back().wire.sendRequestHead(
                m_codec, {method, "/", HeaderList::fromLines("Host: a\r\n"), method == "POST"}, false);
        take({});
    }

    void take(std::string_view bytes)
    {
        m_codec.read(bytes);
        std::string out;
        m_codec.write(out, SIZE_MAX);
    }

private:
    void onOutput() override {}
    MultiplexedStream *onRequestBegun() override { return &m_calls.emplace_back().wire; }

    Http2Codec m_codec;
    std::list<Call> m_calls;
};

} // namespace

void fuzz(std::string_view input)
{
    const Http2Codec::Role role =
        takeByte(input) == 'u' ? Http2Codec::Role::Client : Http2Codec::Role::Server;
    for (const std::size_t pieceSize : {SIZE_MAX, 1 + input.size() % 23}) {
        Connection connection(role);
        connection.take({"\0\0\0\4\0\0\0\0\0", 9});
        for (const std::vector<char> &piece : piecesOf(input, pieceSize))
            connection.take({piece.data(), piece.size()});
    }
}

} // namespace headgate
