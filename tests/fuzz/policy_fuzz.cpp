// Policy and settings files, and the small languages of their values. An input that starts with `=` is one
// value.
#include "core/base/clock.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/settings/settings.h"
#include "core/limits/engine/answer.h"
#include "core/limits/limiter/memory_store.h"
#include "core/observe/telemetry/event_filter.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {
namespace {

/// Requests for the route, on a real store, so that the file's numbers and templates are used.
void checkDeciding(const Snapshot &snapshot, const Route &route)
{
    std::string path;
    for (const PathPattern::Segment &segment : route.path.segments)
        appendPrintable(path += '/', segment.text, "%/?#");
    MemoryStore store;
    RequestContext context{
        .snapshot = &snapshot,
        .request = {.method = route.methods.empty() ? std::string_view("GET") : route.methods[0],
                    .target = path,
                    .websocket = route.protocol == Protocol::WebSocket}};
    context.identify();
    Plan plan;
    planRequest(context, plan);
    for (const Duration time : {1s, 1s, 2s, 99s}) {
        const Outcome outcome = *store.apply(plan.charges, Instant(time), {});
        const Decision decision(context, plan, outcome);
        if (decision.forwards())
            continue;
        Answer answer;
        renderAnswer(decision, WallTime(time), answer);
        for (std::string_view lines = answer.headers.lines(); !lines.empty();) {
            std::string_view line = takeUntil(lines, '\n');
            check(isHttpToken(takeUntil(line, ':')) && line.ends_with('\r') &&
                      std::none_of(line.begin(), line.end() - 1,
                                   [](char c) { return c != '\t' && isControl(c); }),
                  "an answer's header lines are well-formed", answer.headers.lines());
        }
    }
}

void fuzzPolicy(const Node &document)
{
    constexpr std::size_t maxRoutesTried = 4;
    Result<PolicyFile> file = readPolicy(document);
    if (!isAccepted(file))
        return check(file.error().position.has_value(), "an error says where it is", file.error().text());
    const std::string saved = writeCompactJson(file->document);
    check(accepted(readPolicy(file->document), "a saved policy is valid", saved).document == file->document,
          "a saved policy stays as it is", saved);
    for (const Error &warning : lint(*file))
        check(warning.position.has_value(), "a warning says where it is", warning.message);

    const Snapshot snapshot(*std::move(file));
    for (std::size_t i = 0; i < std::min(maxRoutesTried, snapshot.file().routes.size()); ++i)
        checkDeciding(snapshot, snapshot.file().routes[i]);
}

void fuzzSettings(const Node &document)
{
    const Result<Settings> settings = readSettings(document);
    if (!isAccepted(settings))
        return;
    const std::string saved = writeCompactJson(settings->document);
    check(accepted(readSettings(settings->document), "saved settings are valid", saved).document ==
              settings->document,
          "saved settings stay as they are", saved);
}

template <typename Value>
void checkSpelling(std::string_view text)
{
    if (const Result<Value> value = Value::parse(text); isAccepted(value)) {
        const std::string spelled = value->text();
        checkEqual(accepted(Value::parse(spelled), "an address reads back", spelled).text(), spelled,
                   "an address reads back the same");
    }
}

void checkTemplate(std::string_view text)
{
    const Result<Template> json = Template::ofJson(Node::ofList({Node::ofText(text)}));
    check(isAccepted(json) == isAccepted(Template::ofText(text, Template::Escaping::Markup)),
          "a template is valid in JSON if it is as text");
    if (!json)
        return;
    std::string out;
    json->render(out, [text](const Placeholder & /*placeholder*/) { return Node::ofText(text); });
    check(accepted(readJson(out, JsonDialect::Strict), "a JSON template gives JSON", out).children.size() ==
              1,
          "no value breaks out of its place", out);
}

void checkFilter(std::string_view text)
{
    if (const Result<EventFilter> filter = EventFilter::parse(text); isAccepted(filter))
        std::ignore = filter->mistake();
    if (std::none_of(text.begin(), text.end(), isControl)) {
        const std::string term = EventFilter::term("tenant", text);
        const EventFilter filter = accepted(EventFilter::parse(term), "a term is a filter", term);
        check(filter.terms().size() == 1 && filter.terms()[0].fits(text) &&
                  !filter.terms()[0].fits(concat(text, 'x')),
              "a term selects exactly its value", term);
    }
}

void fuzzValue(std::string_view text)
{
    if (const std::optional<Duration> duration = parseDuration(text))
        check(parseDuration(formatDuration(*duration)) == duration, "a duration reads back the same");
    // An offset can lead out of the years that have four digits.
    if (const std::optional<WallTime> time = parseIsoTime(text); time && text[0] != '0' && text[0] != '9')
        check(parseIsoTime(formatIsoTime(*time)) == std::chrono::floor<std::chrono::milliseconds>(*time),
              "a time reads back the same");
    if (const std::optional<IpAddress> address = IpAddress::parse(text))
        check(IpAddress::parse(address->text()) == address, "an address reads back the same");
    if (const Result<AddressRange> range = AddressRange::parse(text); isAccepted(range))
        check(range->covers(*range), "a range covers itself");
    if (const Result<KeyPart> part = KeyPart::parse(text); isAccepted(part))
        checkEqual(accepted(KeyPart::parse(part->identity()), "a key reads back").identity(),
                   part->identity(), "a key reads back the same");
    if (const Result<PathPattern> pattern = PathPattern::parse(text); isAccepted(pattern)) {
        for (const PathPattern::Segment &segment : pattern->segments)
            check(!segment.text.empty() && !contains(segment.text, '/'), "a path is split into segments");
    }
    checkSpelling<Endpoint>(text);
    checkSpelling<UpstreamUrl>(text);
    checkSpelling<RedisUrl>(text);
    checkTemplate(text);
    checkFilter(text);
}

} // namespace

void fuzz(std::string_view input)
{
    if (input.starts_with('='))
        return fuzzValue(input.substr(1));
    if (const Result<Node> document = readDocument(input, "file")) {
        fuzzPolicy(*document);
        fuzzSettings(*document);
    }
}

} // namespace headgate
