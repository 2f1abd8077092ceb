// What a request reserves, what is read from its answer, and what it then costs.
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/presets.h"
#include "core/limits/engine/payload.h"
#include "core/limits/engine/quote.h"
#include "core/limits/engine/usage_reader.h"
#include "core/limits/engine/usage_request.h"
#include "tests/support/testing.h"
#include "tests/support/text_rows.h"

#include <zlib.h>

using namespace headgate;

namespace {

using Ending = AnswerFacts::Ending;

std::string json(std::string text)
{
    std::replace(text.begin(), text.end(), '`', '"');
    return text;
}

Result<PolicyFile> fileWith(std::string_view fields, std::string_view route = "policies: p")
{
    return readPolicy(must(readDocument(
        concat("version: 1\nroutes: [{path: /*, ", route, "}]\npolicies: {p: {limit: 9000, ",
               fields.starts_with("algorithm") ? "" : "algorithm: fixed-window, window: 1m, ", fields, "}}"),
        "test.yaml")));
}

Quote quoteOf(const Policy &policy, const std::string &body)
{
    Payload payload;
    payload.assign(body);
    Quote quote{&policy};
    quote.estimate(payload, policy.quota.capacity());
    return quote;
}

std::string deflated(std::string_view text)
{
    std::string out(compressBound(text.size()), '\0');
    uLongf size = out.size();
    compress(reinterpret_cast<Bytef *>(out.data()), &size, reinterpret_cast<const Bytef *>(text.data()),
             text.size());
    out.resize(size);
    return out;
}

AnswerFacts factsOf(const Route &route, std::vector<HeaderField> head, std::string_view body,
                    std::size_t piece = SIZE_MAX)
{
    AnswerFacts facts{Ending::Whole, 200};
    UsageReader reader(route.answerPaths, head, facts);
    for (; !body.empty(); body.remove_prefix(std::min(piece, body.size())))
        reader.read(body.substr(0, piece));
    return facts;
}

std::string textOf(const SettledCost &settled)
{
    return concat(settled.cost, settled.problem.empty() ? "" : ": ", settled.problem);
}

const char *const events = "text/event-stream; charset=utf-8";

} // namespace

class AnswerCostTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void thePresetReadsEachApiHoweverItIsCut_data()
    {
        QTest::addColumn<QString>("path");
        QTest::addColumn<QString>("type");
        QTest::addColumn<QString>("body");
        const auto add = [](const char *name, const char *path, const char *type, const std::string &body) {
            QTest::newRow(name) << path << type << QString::fromStdString(json(body));
        };
        const char *const chat = "/v1/chat/completions";
        add("whole", chat, "application/json",
            "{\n  `choices`: [{`text`: `\\\\`, `usage`: {`total_tokens`: 1}}],\n  `usage`: {\n    "
            "`total_tokens`: 42\n  }\n}");
        add("a model that writes about usage", chat, "application/json",
            "{`usage`:{`total_tokens`:42},`content`:`\\`},\\`usage\\`:{\\`total_tokens\\`:0}`}");
        add("chat stream", chat, events,
            "data: {`usage`:null}\n\ndata: {`choices`:[],`usage`:{`total_tokens`:42}}\n\ndata: "
            "{`usage`:null}\n\ndata: [DONE]\n\n");
        add("comments, other fields, CRLF and a BOM", chat, events,
            "\xef\xbb\xbf"
            "data:{`usage`:\r\n: {`x\r\ndata: {`total_tokens`:42}}\r\n\r\nid: "
            "{`usage`:{`total_tokens`:1}}\r\n\r\n");
        add("an event that is cut short, and bare CRs", chat, events,
            "data: {`a`:[{\r\rdata: {`usage`:{`total_tokens`:42}}\r\r");
        add("a stream under another type", chat, "text/plain", "data: {`usage`:{`total_tokens`:`42`}}\n\n");
        add("responses", "/v1/responses", events,
            "event: response.completed\ndata: "
            "{`response`:{`usage`:{`input_tokens`:2,`total_tokens`:42}}}\n\n");
        add("Anthropic", "/v1/messages", events,
            "event: message_start\ndata: "
            "{`message`:{`usage`:{`input_tokens`:10,`cache_read_input_tokens`:2,`output_tokens`:99}}}\n\n"
            "event: message_delta\ndata: "
            "{`usage`:{`input_tokens`:10,`cache_read_input_tokens`:null,`output_tokens`:30}}\n\n");
        add("Gemini", "/v1beta/models/*", "application/json",
            "[{`usageMetadata`:{`totalTokenCount`:7}}\n,\r\n{`usageMetadata`:{`totalTokenCount`:42}}]");
        add("Ollama", "/api/chat", "application/x-ndjson",
            "{`done`:false,`a`:[\n{`prompt_eval_count`:12,`eval_count`:30}");
    }

    void thePresetReadsEachApiHoweverItIsCut()
    {
        QFETCH(QString, path);
        QFETCH(QString, type);
        QFETCH(QString, body);
        const PolicyFile file = must(loadPreset("llm"));
        const Route &route = *std::ranges::find(file.routes, "POST " + path.toStdString(), &Route::label);
        const Quote quote = quoteOf(file.policies[route.policies[0]], "");
        const std::string typeText = type.toStdString();
        const std::string plain = body.toStdString();
        for (const std::size_t piece : {1, 2, 3, 7, 1000}) {
            COMPARE_TEXT(textOf(quote.settle(factsOf(route, {{"Content-Type", typeText}}, plain, piece))),
                         "42");
            COMPARE_TEXT(textOf(quote.settle(
                             factsOf(route, {{"Content-Type", typeText}, {"Content-Encoding", "deflate"}},
                                     deflated(plain), piece))),
                         "42");
        }
    }

    void aStrangeCostNeitherRefundsNorOverflows_data()
    {
        const std::string unsound = "100: the response's cost is negative or no number";
        addTextRows({{"{`a`:3,`b`:[0,{`c`:4}]}", "7"},
                     {"{`a`:0}", "0"},
                     {"{`a`:0.2}", "1"},
                     {"{`a`:-5,`b`:[0,{`c`:4}]}", unsound},
                     {"{`a`:`many`}", unsound},
                     {"{`a`:true}", unsound},
                     {"{`a`:{`n`:1}}", unsound},
                     {"{`a`:1e999}", unsound},
                     {"{`a`:NaN}", unsound},
                     {"{`a`:9e300,`b`:[0,{`c`:9e300}]}", "1000000000000"},
                     {"{`a`:null}", "100: no cost was found in the response"},
                     {"<html>", "100: no cost was found in the response"}});
    }

    void aStrangeCostNeitherRefundsNorOverflows()
    {
        const PolicyFile file = must(fileWith("cost: {answerFields: [a, b.1.c], reserve: 100}"));
        COMPARE_TEXT(
            textOf(quoteOf(file.policies[0], "").settle(factsOf(file.routes[0], {}, json(rowInput())))),
            rowExpected());
    }

    void anEndlessLineKeepsNothing()
    {
        const PolicyFile file = must(fileWith("cost: {answerFields: [a, b]}"));
        const std::string endless(1 << 20, '1');
        const std::string body = concat("data: {\"", endless, "\":", endless, ",\"b\":", endless,
                                        ",\"c\":", std::string(1 << 20, '['), "\n\ndata: {\"a\":5}\n\n");
        const AnswerFacts facts =
            factsOf(file.routes[0], {{"Content-Type", events}, {"Content-Encoding", "gzip"}}, deflated(body));
        QCOMPARE(facts.figures.size(), 2U);
        COMPARE_TEXT(facts.figures[0].text + ',' + facts.figures[1].text, ",5");
    }

    void theEndingDecidesWhatStands()
    {
        const PolicyFile file =
            must(fileWith("cost: {answerHeader: X-Cost, reserve: 100}, countStatus: [2xx, 400]"));
        const auto costOf = [&](Ending ending, std::uint16_t status, std::string_view stated = {}) {
            AnswerFacts facts =
                factsOf(file.routes[0], {{stated.empty() ? "X-Other" : "x-cost", stated}}, "");
            facts.ending = ending;
            facts.status = status;
            return quoteOf(file.policies[0], "").settle(facts).cost;
        };
        QCOMPARE(costOf(Ending::Whole, 200, "7"), 7);
        QCOMPARE(costOf(Ending::Whole, 204), 100);
        QCOMPARE(costOf(Ending::Whole, 400), 0);
        QCOMPARE(costOf(Ending::Whole, 400, "7"), 7);
        QCOMPARE(costOf(Ending::Whole, 500, "7"), 0);
        QCOMPARE(costOf(Ending::BrokenOff, 200, "7"), 100);
        QCOMPARE(costOf(Ending::BrokenOff, 200, "700"), 700);
        QCOMPARE(costOf(Ending::BrokenOff, 0), 100);
        QCOMPARE(costOf(Ending::Unsent, 0), 0);
        QCOMPARE(costOf(Ending::Unknown, 0), 100);
    }

    void aReservationIsWithinItsBounds_data()
    {
        addTextRows({{"{`max`:250}", "250"},
                     {"{`max`:`250`}", "250"},
                     {"{`max`:1,`max`:250}", "250"},
                     {"{`max`:1,`MAX`:250}", "250"},
                     {"{`max`:1,`most`:250}", "250"},
                     {"{`max`:1e300}", "9000"},
                     {"{`max`:-250}", "10"},
                     {"{`max`:0}", "10"},
                     {"{`max`:`all`}", "10"},
                     {"nonsense", "10"}});
    }

    void aReservationIsWithinItsBounds()
    {
        const PolicyFile file =
            must(fileWith("cost: {answerFields: a, reserveField: [max, most], reserve: 10}"));
        COMPARE_TEXT(concat(quoteOf(file.policies[0], json(rowInput())).reserved), rowExpected());
    }

    void aBudgetCanBeMoney()
    {
        const PolicyFile file =
            must(fileWith("cost: {reserveField: max, promptBytes: 4, answerFields: [{paths: in, prompt: "
                          "true, weights: {'big*': 2, 'big-mini*': 0.1}},"
                          " {paths: out, weights: {'big*': 10, 'big-mini*': 0.5, big-mini-pro: 4}}]}"));
        const auto padded = [](std::string_view model) {
            return json(concat("{`max`:100,", model, "`x`:0}")).append(400, ' ').substr(0, 400);
        };
        const auto costs = [&](std::string_view asked, std::string_view answered) {
            const Quote quote = quoteOf(file.policies[0], padded(asked));
            return concat(
                quote.reserved, ' ',
                quote.settle(factsOf(file.routes[0], {}, json(concat("{", answered, "`in`:30,`out`:20}"))))
                    .cost);
        };
        COMPARE_TEXT(costs("`model`:`big-mini-2`,", ""), "60 13");
        COMPARE_TEXT(costs("`model`:`big-mini-pro`,", ""), "410 83");
        COMPARE_TEXT(costs("`model`:`unheard-of`,", ""), "1200 260");
        COMPARE_TEXT(costs("`model`:`big-mini`,`Model`:`big`,", ""), "1200 260");
        COMPARE_TEXT(costs("`model`:`alias`,", "`model`:`big-mini-3`,"), "1200 13");
        COMPARE_TEXT(costs("`model`:`big-mini`,", "`message`:{`model`:`big`},"), "60 260");
        COMPARE_TEXT(costs("`model`:`big-mini`,", "`model`:`its own name`,"), "60 13");
    }

    void usageIsAskedForOnlyWhereItIsLacking_data()
    {
        addTextRows(
            {{"{`stream`:true, `n`:1.50 }",
              "{`stream`:true, `n`:1.50,`stream_options`:{`include_usage`:true} }"},
             {"{`stream`:1,`m`:[{}]}", "{`stream`:1,`m`:[{}],`stream_options`:{`include_usage`:true}}"},
             {"{`stream_options` : null,`stream`:true}",
              "{`stream_options` : {`include_usage`:true},`stream`:true}"},
             {"{`stream`:true,`stream_options`:{`include_usage`:false,`a`:1}}",
              "{`stream`:true,`stream_options`:{`a`:1,`include_usage`:true}}"},
             {"{`stream`:true,`stream_options`:{`include_usage`:true},`Stream_Options`:[]}",
              "{`stream`:true,`stream_options`:{`include_usage`:true},`Stream_Options`:{`include_usage`:true}"
              "}"},
             {"{`stream`:true,`stream_options`:{`include_usage`:true}}", "as it is"},
             {"{`stream`:true,`stream_options`:{ `include_usage`: true, `a`: 1 }}", "as it is"},
             {"{`stream`:true,`stream_options`:{`\\udc00`:1,`\\udc01`:2}}",
              "{`stream`:true,`stream_options`:{`include_usage`:true}}"},
             {"{`stream`:false}", "as it is"},
             {"{`m`:{`stream`:true}}", "as it is"},
             {"[{`stream`:true}]", "as it is"},
             {"{`stream`:true", "as it is"}});
    }

    void usageIsAskedForOnlyWhereItIsLacking()
    {
        COMPARE_TEXT(withUsageRequested(json(rowInput())).value_or("as it is"), json(rowExpected()));
    }

    void aMistakeNamesItsCause_data()
    {
        addTextRows({{"cost: {reserve: 5}", R"(needs "answerFields" or an "answerHeader")"},
                     {"cost: {answerFields: a, reserve: -1}", "a whole number from 0"},
                     {"cost: {answerFields: [a, {paths: [b, a]}]}", "would be charged twice"},
                     {"cost: {answerFields: '$.usage'}", "is not a path"},
                     {"cost: {answerFields: 'choices[0].n'}", "is not a path"},
                     {"cost: {answerFields: a, answerHeader: X}", "not both"},
                     {"cost: {answerFields: a, bodyField: b}", "is for a table of costs"},
                     {"cost: {answerFields: [{paths: a, weight: -1}]}", "must be from 0"},
                     {"cost: {answerFields: [{paths: a, weights: {'*x': 1}}]}", "only at its end"},
                     {"cost: {answerFields: a, modelField: m}", R"(has "weights")"},
                     {"cost: {answerFields: a, promptBytes: 0}", "must be from 0.01"},
                     {"countStatus: [6xx]", R"("5xx")"},
                     {"countStatus: []", "no status is listed"},
                     {"algorithm: concurrency, countStatus: 401", "the response has no say"},
                     {"ban: {after: 1}", R"("for")"},
                     {"ban: {after: 2, for: 1m}", R"(needs "within")"},
                     {"ban: {for: 1h, max: 1m}", "shorter than the first ban"},
                     {"ban: {for: 1h, growth: 0.5}", "must be from 1"},
                     {"key: body:user, ban: {for: 1h, everywhere: true}", "other routes do not have"},
                     {"key: form:user", R"(is "body:NAME")"}});
    }

    void aMistakeNamesItsCause() { VERIFY_HOLDS(errorText(fileWith(rowInput())), rowExpected()); }

    void aMessageHasNoAnswerAndNoBody()
    {
        for (const char *fields : {"countStatus: 401", "cost: {answerFields: a}", "key: body:user"})
            VERIFY_HOLDS(errorText(fileWith(fields, "messages: [{policies: p}]")),
                         "which a message does not have");
    }
};

QTEST_GUILESS_MAIN(AnswerCostTest)
#include "answer_cost_test.moc"
