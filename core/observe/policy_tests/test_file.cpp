#include "core/observe/policy_tests/test_file.h"

#include "core/base/clock.h"
#include "core/base/header_name.h"
#include "core/config/document/json.h"
#include "core/config/document/rejection.h"
#include "core/config/document/shape.h"
#include "core/config/document/syntax.h"

namespace headgate {

namespace {

Result<std::string> requestSpelling(std::string_view text)
{
    std::string_view target = text;
    const std::string_view method = takeUntil(target, ' ');
    if (!isHttpToken(method) || !trimmed(target).starts_with('/'))
        return Error{concat(inQuotes(text), " is not a method and a path, such as GET /orders?page=2")};
    return concat(upperCased(method), ' ', trimmed(target));
}

template <auto Parse>
Shape textThatIs(const char *what)
{
    return Shape::text([what](std::string_view text) -> Result<std::string> {
        if (!Parse(text))
            return Error{concat(inQuotes(text), " is not ", what)};
        return std::string(text);
    });
}

Shape expectationShape()
{
    const Shape verdict = Shape::choice({"allowed", "queued", "refused", "denied", "invalid"});
    return Shape::either(
        verdict,
        Shape::record({
            {"verdict", verdict,
             "allowed; queued, to wait for a slot; refused by a limit; denied for a block or a token; or "
             "invalid."},
            {"policy", Shape::text(), "The policy that refuses it."},
            {"wouldRefuse", Shape::text(), "The policy in shadow mode that would refuse it."},
            {"status", Shape::integer(100, 4999),
             "The status that the client gets, or the code that closes its socket."},
            {"route", Shape::text(), "The path of the route that takes it, as the policy file has it."},
            {"tenant", Shape::text(), "Whose request it is."},
            {"tier", Shape::text(), "The tier that it is in."},
            {"headers", Shape::mapOf(Shape::text()),
             "Headers that the gateway gives the response. An empty one must be absent."},
        }));
}

Shape fileShape()
{
    const Shape step = Shape::record({
        {"request", Shape::text(requestSpelling), "A method and a path, such as GET /orders?page=2.",
         Presence::Required},
        {"address", textThatIs<IpAddress::parse>("an IP address"),
         "The client's. The default is 203.0.113.7."},
        {"headers", Shape::mapOf(Shape::text()), "Those of the request."},
        {"claims", Shape::mapOf({}), "The request has a valid token with these claims."},
        {"body", {}, "Text, or a value that is sent as JSON."},
        {"websocket", Shape::boolean(), "The request is a WebSocket handshake."},
        {"repeat", Shape::integer(1, 10'000'000), "How often it is sent. The default is once."},
        {"after", Shape::duration(0s), "The time that passes first. The default is none."},
        {"every", Shape::duration(0s), "The time between its repeats. The default is none."},
        {"lasts", Shape::duration(0s),
         "How long it stays open, and holds its slots. The default is not at all."},
        {"answerStatus", Shape::integer(100, 599), "What the API answers. The default is 200."},
        {"expect", expectationShape(), "A verdict and more for each repeat. Headers are those of the last.",
         Presence::Required},
    });
    const Shape test = Shape::record({
        {"name", Shape::text(), "What it shows.", Presence::Required},
        {"start", textThatIs<parseIsoTime>("a time such as 2026-01-31T23:00:00Z"),
         "The time of its first step. The default is 2026-01-05T00:00:00Z, a Monday."},
        {"steps", Shape::listOf(step), "Requests, in order.", Presence::Required},
    });
    return Shape::record({
        {"$schema", Shape::text(), "Where an editor finds this schema."},
        {"version", Shape::integer(1, 1), "The version of the file format.", Presence::Required},
        {"tests", Shape::listOf(test), "Each starts with empty counters.", Presence::Required},
    });
}

TestStep readStep(const Node &node)
{
    std::string_view request = node["request"].text;
    TestStep step{.position = node["request"].position,
                  .method = std::string(takeUntil(request, ' ')),
                  .target = std::string(request),
                  .address = *IpAddress::parse(node.find("address") ? node["address"].text : "203.0.113.7"),
                  .claims = node["claims"],
                  .body = node["body"].isContainer() ? writeCompactJson(node["body"]) : node["body"].text,
                  .websocket = node["websocket"].text == "true",
                  .repeat = node["repeat"].integer().value_or(1),
                  .after = durationOf(node["after"]).value_or(0s),
                  .every = durationOf(node["every"]).value_or(0s),
                  .lasts = durationOf(node["lasts"]).value_or(0s),
                  .expected = node["expect"].isScalar() ? Node::ofMap({{"verdict", node["expect"]}})
                                                        : node["expect"]};
    step.answerStatus = static_cast<int>(node["answerStatus"].integer().value_or(step.websocket ? 101 : 200));
    if (step.every > 0s && step.repeat > longestDuration / step.every)
        reject(node["every"], "the repeats would take more than ten years");
    if (std::ranges::all_of(step.expected.children, [](const Node &each) { return each.items().empty(); }))
        reject(node["expect"], "this expects nothing, so it could never fail");
    for (const Node &header : node["headers"].children) {
        if (const Result<std::string> spelled = headerSpelling(header.name); !spelled)
            rejectName(header, spelled.error().message);
        step.headers.emplace_back(header.name, header.text);
    }
    return step;
}

std::vector<PolicyTest> readTests(const Node &root)
{
    std::vector<PolicyTest> tests;
    for (const Node &node : root["tests"].children) {
        PolicyTest &test = tests.emplace_back(
            PolicyTest{node["name"].text,
                       *parseIsoTime(node.find("start") ? node["start"].text : "2026-01-05T00:00:00Z")});
        std::ranges::transform(node["steps"].children, std::back_inserter(test.steps), readStep);
        if (test.steps.empty())
            reject(node["steps"], "this test has no step, so it could never fail");
    }
    if (tests.empty())
        reject(root["tests"], "the file has no test");
    return tests;
}

} // namespace

Result<std::vector<PolicyTest>> loadPolicyTests(const std::string &path)
{
    Result<Node> document = loadDocument(path);
    const Result<Node> root = document ? conform(*std::move(document), fileShape()) : document;
    Result<std::vector<PolicyTest>> tests =
        root ? readingOf(*root, [&root] { return readTests(*root); }) : root.error();
    return tests ? std::move(tests) : tests.error().in(path);
}

std::string policyTestsSchema()
{
    return writeJson(jsonSchemaOf(fileShape(), "Headgate policy tests"));
}

} // namespace headgate
