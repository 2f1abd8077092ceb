#include "core/observe/recording/traffic_record.h"

#include <zlib.h>

#include <algorithm>
#include <utility>

namespace headgate {
namespace {

using Kind = TrafficRecord::Kind;

constexpr std::uint64_t largestRecord = 64 << 20;

template <typename Coder, typename Facts>
void codeAnswer(Coder &coder, Facts &answer)
{
    coder.number(answer.ending, AnswerFacts::Ending::Elsewhere);
    coder.number(answer.status, std::uint16_t(999));
    coder.list(answer.figures, [&coder](auto &figure) {
        coder.text(figure.path);
        coder.text(figure.text);
    });
}

/// Numbers are varints, and texts and lists have their length in front.
template <typename Coder, typename Record>
void code(Coder &coder, Record &record)
{
    coder.number(record.kind, Kind::Status);
    coder.number(record.id);
    coder.time(record.time);
    if (record.kind == Kind::End || record.kind == Kind::Status)
        return coder.unlessAtEnd(record.answer, [&coder](auto &answer) { codeAnswer(coder, answer); });
    coder.time(record.wallTime);
    coder.number(record.wasAllowed);
    coder.number(record.size);
    if (record.kind > Kind::Message)
        return;
    coder.number(record.tokenState, TokenState::Revoked);
    coder.text(record.claims);
    coder.list(record.fields, [&coder](auto &field) {
        coder.text(field.first);
        coder.number(field.second.parts, JsonFindings::maxParts);
        for (auto *flag : {&field.second.isWellFormed, &field.second.isAmbiguous, &field.second.hasMoreHits})
            coder.number(*flag);
        coder.list(field.second.hits, [&](auto &hit) {
            coder.number(hit.part, std::max<std::size_t>(field.second.parts, 1) - 1);
            coder.text(hit.text);
        });
    });
    if (record.kind == Kind::Message) {
        coder.number(record.sender, Sender::Server);
        coder.maybe(record.messageKind, [&coder](auto &kind) { coder.number(kind, MessageKind::Ack); });
        coder.maybe(record.document, [&coder](auto &name) { coder.text(name); });
        coder.number(record.presentsToken);
        coder.number(record.deniesAccess);
        return;
    }
    for (auto *text : {&record.method, &record.target, &record.host, &record.connection})
        coder.text(*text);
    coder.address(record.client);
    coder.number(record.websocket);
    coder.list(record.headers, [&coder](auto &header) {
        coder.text(header.first);
        coder.text(header.second);
    });
    coder.unlessAtEnd(record.wasRefusedByQueue, [&coder](auto &flag) { coder.number(flag); });
}

/// It gathers small pieces, since appending each to a string would take most of a network thread's time here.
class Writer {
public:
    explicit Writer(std::string &out) : m_out(out) {}
    Writer(const Writer &) = delete;
    ~Writer() { flush(); }

    template <typename T>
    void number(T value, T /*max*/ = {})
    {
        constexpr std::size_t longestNumber = 10;
        if (m_size + longestNumber > m_gathered.size())
            flush();
        char *end = &m_gathered[m_size];
        auto rest = static_cast<std::uint64_t>(value);
        for (; rest >= 0x80; rest >>= 7)
            *end++ = static_cast<char>(rest | 0x80);
        *end++ = static_cast<char>(rest);
        m_size = end - m_gathered.data();
    }
    void time(auto value) { number(value.time_since_epoch().count()); }
    void text(std::string_view value)
    {
        number(value.size());
        bytes(value);
    }
    void address(const IpAddress &value)
    {
        bytes({reinterpret_cast<const char *>(value.bytes().data()), value.bytes().size()});
    }
    void list(const auto &items, auto each)
    {
        number(items.size());
        std::for_each(items.begin(), items.end(), each);
    }
    void maybe(const auto &value, auto present)
    {
        number(value.has_value());
        if (value)
            present(*value);
    }

    void unlessAtEnd(const auto &value, auto present) { present(value); }

private:
    void bytes(std::string_view value)
    {
        if (m_size + value.size() <= m_gathered.size()) {
            m_size += value.copy(m_gathered.data() + m_size, value.size());
        } else {
            flush();
            m_out += value;
        }
    }
    void flush() { m_out.append(m_gathered.data(), std::exchange(m_size, 0)); }

    std::string &m_out;
    std::array<char, 256> m_gathered;
    std::size_t m_size = 0;
};

struct Reader {
    std::string_view bytes;
    bool isSound = true;

    std::uint64_t take(std::uint64_t max)
    {
        std::uint64_t value = 0;
        for (int shift = 0; shift < 64 && !bytes.empty(); shift += 7) {
            const auto byte = static_cast<unsigned char>(bytes.front());
            bytes.remove_prefix(1);
            value |= std::uint64_t(byte & 0x7f) << shift;
            if (byte < 0x80 && value <= max)
                return value;
            if (byte < 0x80)
                break;
        }
        isSound = false;
        return 0;
    }
    std::string_view takeBytes(std::size_t size)
    {
        isSound = isSound && size <= bytes.size();
        const std::string_view taken = bytes.substr(0, size);
        bytes.remove_prefix(taken.size());
        return taken;
    }

    template <typename T>
    void number(T &value, T max = std::numeric_limits<T>::max())
    {
        value = static_cast<T>(take(static_cast<std::uint64_t>(max)));
    }
    template <typename Time>
    void time(Time &value)
    {
        value = Time(Duration(take(std::uint64_t(1) << 60)));
    }
    void text(std::string &value) { value = takeBytes(take(largestRecord)); }
    void address(IpAddress &value)
    {
        IpAddress::Bytes raw{};
        std::ranges::copy(takeBytes(raw.size()), raw.begin());
        value = IpAddress(raw);
    }
    void list(auto &items, auto each)
    {
        items.resize(take(bytes.size()));
        std::for_each(items.begin(), items.end(), each);
    }
    void maybe(auto &value, auto present)
    {
        value.reset();
        if (take(1) == 1)
            present(value.emplace());
    }
    /// For what earlier files do not have.
    void unlessAtEnd(auto &value, auto present)
    {
        value = {};
        if (!bytes.empty())
            present(value);
    }
};

std::uint64_t checksumOf(std::string_view bytes)
{
    return crc32_z(0, reinterpret_cast<const Bytef *>(bytes.data()), bytes.size());
}

} // namespace

void encodeRecord(std::string &out, const TrafficRecord &record)
{
    std::string body;
    encodeBody(body, record);
    frameRecord(out, body);
}

void encodeBody(std::string &out, const TrafficRecord &record)
{
    Writer writer(out);
    code(writer, record);
}

void frameRecord(std::string &out, std::string_view body)
{
    Writer writer(out);
    writer.text(body);
    writer.number(checksumOf(body));
}

Decoded decodeRecord(std::string_view &bytes, TrafficRecord &record)
{
    Reader outer{bytes};
    const std::string_view body = outer.takeBytes(outer.take(largestRecord));
    const std::uint64_t checksum = outer.take(UINT32_MAX);
    if (!outer.isSound)
        return outer.bytes.empty() ? Decoded::Incomplete : Decoded::Damaged;
    if (checksum != checksumOf(body) || !decodeBody(body, record))
        return Decoded::Damaged;
    bytes = outer.bytes;
    return Decoded::Record;
}

std::optional<RecordBody> takeUnchecked(std::string_view &bytes)
{
    Reader outer{bytes};
    const std::string_view body = outer.takeBytes(outer.take(largestRecord));
    outer.take(UINT32_MAX);
    if (!outer.isSound)
        return std::nullopt;
    bytes = outer.bytes;
    Reader inner{body};
    inner.take(UINT64_MAX); // Its kind.
    return RecordBody{body, inner.take(UINT64_MAX)};
}

bool decodeBody(std::string_view body, TrafficRecord &record)
{
    Reader reader{body};
    code(reader, record);
    const auto hasStrayHits = [](const auto &field) {
        return field.second.parts == 0 && !field.second.hits.empty();
    };
    return reader.isSound && std::none_of(record.fields.begin(), record.fields.end(), hasStrayHits);
}

} // namespace headgate
