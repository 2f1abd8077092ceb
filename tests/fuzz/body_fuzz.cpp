// Request bodies, as a cost reads them. The first three lines are the target, the type and the coding.
#include "core/limits/engine/payload.h"
#include "tests/fuzz/fuzzing.h"

#include <array>

namespace headgate {

void fuzz(std::string_view input)
{
    constexpr std::size_t largestBody = 4096;
    static const Cost cost{.by = Cost::By::Field,
                           .amount = 2,
                           .bodyFields = {"m", "p.*.m"},
                           .aliases = {{"m", {"c"}}},
                           .values = {{"dear", 9}}};

    const std::string_view target = takeUntil(input, '\n');
    const std::array headers{HeaderField{"Content-Type", takeUntil(input, '\n')},
                             HeaderField{"Content-Encoding", takeUntil(input, '\n')}};
    Payload body;
    body.assignBody(input, {.method = "POST", .target = target, .headers = headers}, largestBody);
    check(body.bytes().size() <= std::max(input.size(), largestBody), "no body inflates past the limit");
    if (body.fault())
        return;

    const Count price = body.costOf(cost, cost.bodyFields).value_or(0);
    check(price >= 1 && price <= highestLimit, "a cost is in range");
    for (const JsonFindings::Hit &hit : searchJson(body.bytes(), "m").hits)
        check(hit.text != "dear" || price >= 9, "no other reading makes a dear call cheap");
}

} // namespace headgate
