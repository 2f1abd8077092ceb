// Answers, as a cost is read from them, and requests that are made to ask for it. The first two lines are the
// type and the coding.
#include "core/limits/engine/json_search.h"
#include "core/limits/engine/quote.h"
#include "core/limits/engine/usage_reader.h"
#include "core/limits/engine/usage_request.h"
#include "tests/fuzz/fuzzing.h"

#include <array>

namespace headgate {

void fuzz(std::string_view input)
{
    static const Policy policy{.answerCost =
                                   AnswerCost{.fields = {{{"u.a", "m.u.a"}, 2, {{"x*", 1e12}}}, {{"l.1.b"}}},
                                              .answerModelFields = {"model"}}};
    AnswerPaths paths;
    paths.add(policy.answerCost.value_or(AnswerCost()));
    const std::array head{HeaderField{"Content-Type", takeUntil(input, '\n')},
                          HeaderField{"Content-Encoding", takeUntil(input, '\n')}};
    const auto costIn = [&](std::size_t piece) {
        AnswerFacts facts{AnswerFacts::Ending::Whole, 200};
        UsageReader reader(paths, head, facts);
        for (std::size_t at = 0; at < input.size(); at += piece)
            reader.read(input.substr(at, piece));
        check(facts.figures.size() <= 4, "there is one figure for each path");
        for (const AnswerFacts::Figure &figure : facts.figures)
            check(figure.text.size() <= JsonScanner::longestToken, "a figure is short");
        return Quote{&policy, {}, 5, {2, 1}}.settle(facts).cost;
    };
    const Count cost = costIn(input.size());
    check(cost >= 0 && cost <= highestLimit, "a cost is in range");
    check(cost == costIn(1) && cost == costIn(7), "it does not matter how an answer is cut");

    if (const std::optional<std::string> edited = withUsageRequested(input)) {
        check(searchJson(*edited, "stream").isWellFormed, "a request stays JSON");
        check(!withUsageRequested(*edited), "once is enough");
    }
}

} // namespace headgate
