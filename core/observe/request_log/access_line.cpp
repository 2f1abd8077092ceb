#include "core/observe/request_log/access_line.h"

#include "core/base/clock.h"
#include "core/limits/engine/decision.h"
#include "core/observe/telemetry/shown_text.h"

#include <utility>

namespace headgate {

namespace {

/// Members of a JSON object, each after its `lead`, such as `,"path":"`. It gathers small pieces, since one
/// append is much cheaper than fifty.
class Line {
public:
    explicit Line(std::string &out) : m_out(out) {}
    Line(const Line &) = delete;
    ~Line() { flush(); }

    void put(std::string_view bytes)
    {
        if (bytes.size() > m_buffer.size() - m_size) {
            flush();
            m_out += bytes;
        } else {
            std::ranges::copy(bytes, m_buffer.data() + m_size);
            m_size += bytes.size();
        }
    }

    /// An empty one is left out.
    void text(std::string_view lead, std::string_view value)
    {
        if (value.empty())
            return;
        put(lead);
        if (isPlain(value)) {
            put(value);
        } else {
            flush();
            appendJsonEscaped(m_out, value);
        }
        put("\"");
    }

    void clientsText(std::string_view lead, std::string_view value)
    {
        if (value.size() < 200 && isPlain(value) && findJwt(value).empty())
            text(lead, value);
        else
            text(lead, shownText(value));
    }

    void number(std::string_view lead, std::uint64_t value)
    {
        std::array<char, 24> digits;
        put(lead);
        put({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr});
    }

    void milliseconds(std::string_view lead, Duration time)
    {
        const std::int64_t micro = std::max<std::int64_t>(time / 1us, 0);
        number(lead, micro / 1000);
        const std::array fraction{'.', char('0' + micro / 100 % 10), char('0' + micro / 10 % 10),
                                  char('0' + micro % 10)};
        put({fraction.data(), fraction.size()});
    }

private:
    static bool isPlain(std::string_view text)
    {
        return std::ranges::all_of(text,
                                   [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; });
    }

    void flush() { m_out.append(m_buffer.data(), std::exchange(m_size, 0)); }

    std::string &m_out;
    std::array<char, 512> m_buffer;
    std::size_t m_size = 0;
};

void addDecision(Line &line, const Decision &decision)
{
    const Plan &plan = decision.plan;
    const bool isInvalid = plan.disposition == Plan::Disposition::BadRequest;
    line.text(R"(,"verdict":")", verdictOf(decision));
    if (const std::optional<std::size_t> charge = decision.refusedBy ? decision.refusedBy : decision.nearest;
        charge && !isInvalid)
        line.text(R"(,"policy":")", plan.policies[*charge]->name);
    if (plan.refusesAnyway() && !decision.refusedBy)
        line.clientsText(R"(,"cause":")", plan.problem);
    if (const std::optional<std::size_t> charge = decision.shadowRefusal())
        line.text(R"(,"wouldRefuse":")", plan.policies[*charge]->name);
    line.text(R"(,"cause":")", decision.queueRefusal);
    if (decision.queuedFor > 0s)
        line.milliseconds(R"(,"queueMs":)", decision.queuedFor);
    if (decision.delay > 0s)
        line.milliseconds(R"(,"delayMs":)", decision.delay);
}

} // namespace

void AccessLineWriter::append(std::string &out, const EndedRequest &request, WallTime now)
{
    // As nginx has them, and so all tools that read logs.
    constexpr int dropped = 444;
    constexpr int clientLeft = 499;
    const RequestTrace &trace = request.trace;
    const RequestContext &context = request.context;
    const Request &asked = context.request;
    if (const std::int64_t millisecond = now.time_since_epoch() / 1ms;
        std::exchange(m_millisecond, millisecond) != millisecond)
        m_time = formatIsoTime(now);

    Line line(out);
    line.text(R"({"time":")", m_time);
    line.text(R"(,"requestId":")", trace.id);
    line.text(R"(,"client":")", trace.client.text());
    line.clientsText(R"(,"method":")", asked.method);
    line.clientsText(R"(,"host":")", asked.host);
    line.text(R"(,"path":")", shownPath(context));
    line.text(R"(,"protocol":")", shownProtocol(context));
    line.number(R"(,"status":)", trace.status != 0 ? trace.status : trace.isDropped ? dropped : clientLeft);
    line.text(R"(,"route":")", context.route ? std::string_view(context.route->label) : "");
    line.text(R"(,"tenant":")", context.tenant);
    line.text(R"(,"tier":")", context.tier ? std::string_view(context.tier->name) : "");
    if (request.decision) {
        addDecision(line, *request.decision);
    } else {
        line.text(R"(,"verdict":")", trace.status >= 400 && trace.status < 500 ? "invalid" : "undecided");
        line.clientsText(R"(,"cause":")", trace.mistake);
        if (trace.queuedAt)
            line.milliseconds(R"(,"queueMs":)", *trace.startedAt + request.duration - *trace.queuedAt);
    }
    line.milliseconds(R"(,"durationMs":)", request.duration);
    if (trace.upstreamStatus)
        line.text(R"(,"upstream":")", request.upstream);
    if (trace.upstreamStatus > 0) {
        line.text(R"(,"upstreamAddress":")", trace.upstreamAddress);
        line.number(R"(,"upstreamStatus":)", *trace.upstreamStatus);
        line.milliseconds(R"(,"upstreamMs":)", trace.upstreamTime);
        line.clientsText(R"(,"upstreamRequestId":")", trace.upstreamRequestId);
    }
    line.number(R"(,"receivedBytes":)", trace.receivedBytes);
    line.number(R"(,"sentBytes":)", trace.sentBytes);
    line.clientsText(R"(,"userAgent":")", findHeader(asked.headers, "User-Agent").value_or(""));
    line.put(asked.websocket ? ",\"websocket\":true}\n" : "}\n");
}

} // namespace headgate
