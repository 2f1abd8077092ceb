#include "core/limits/engine/quote.h"

#include "core/limits/engine/payload.h"

#include <cmath>

namespace headgate {

namespace {

using Ending = AnswerFacts::Ending;

/// Up, but 0.1 times 30 is 3.
Count wholeCost(double cost)
{
    constexpr double rounding = 1 - 1e-14;
    return static_cast<Count>(std::ceil(std::min(cost * rounding, static_cast<double>(highestLimit))));
}

/// Of a field that stands twice, or in two spellings, the upstream may believe either.
void forEachReading(const Payload &body, const std::vector<std::string> &paths, const auto &take)
{
    for (const std::string &path : paths) {
        const FieldFindings &found = body.findAll(path);
        for (const JsonFindings *reading : {&found.plain, &found.doubtful})
            std::ranges::for_each(reading->hits, take);
    }
}

double weightFor(const AnswerCost::Field &field, const AnswerCost &cost, const Payload &body)
{
    std::optional<double> dearest;
    forEachReading(body, cost.modelFields, [&](const JsonFindings::Hit &hit) {
        dearest = std::max(dearest.value_or(0), field.weightOf(hit.text).value_or(field.weight));
    });
    return dearest.value_or(field.weight);
}

const AnswerFacts::Figure *latestOf(const AnswerFacts &answer, const std::vector<std::string> &paths)
{
    const auto found = std::find_if(answer.figures.rbegin(), answer.figures.rend(),
                                    [&paths](const auto &figure) { return contains(paths, figure.path); });
    return found == answer.figures.rend() ? nullptr : &*found;
}

bool isCounted(const Policy &policy, int status)
{
    return status == 0 || !policy.countedStatuses ||
           (*policy.countedStatuses)[status % policy.countedStatuses->size()];
}

} // namespace

void Quote::estimate(const Payload &body, Count capacity)
{
    const AnswerCost &cost = *policy->answerCost;
    std::array<std::optional<double>, 2> dearest; // Of what the model writes, and of the prompt.
    for (const AnswerCost::Field &field : cost.fields) {
        std::optional<double> &ofItsKind = dearest.at(field.isPrompt ? 1 : 0);
        ofItsKind = std::max(ofItsKind.value_or(0), weights.emplace_back(weightFor(field, cost, body)));
    }
    std::optional<double> asked;
    forEachReading(body, cost.reserveFields, [&asked](const JsonFindings::Hit &hit) {
        if (const std::optional<double> number = parseNumber(hit.text); number > 0)
            asked = std::max(asked, number);
    });
    const double units = std::min(asked.value_or(cost.reserve), static_cast<double>(highestLimit));
    const double prompt = cost.promptBytes > 0 ? static_cast<double>(body.size()) / cost.promptBytes : 0;
    const auto &[ofOutput, ofPrompt] = dearest;
    reserved = std::min(wholeCost(units * ofOutput.value_or(ofPrompt.value_or(1)) +
                                  prompt * ofPrompt.value_or(ofOutput.value_or(1))),
                        std::max<Count>(capacity, 1));
}

bool Quote::isSettledBy(int status) const
{
    return !policy->answerCost || !isCounted(*policy, status);
}

SettledCost Quote::settle(const AnswerFacts &answer) const
{
    if (answer.ending == Ending::Elsewhere)
        return {reserved, "another proxy forwards the request, so the gateway never sees the response"};
    if (answer.ending == Ending::Unsent || !isCounted(*policy, answer.status))
        return {};
    if (!policy->answerCost || answer.ending == Ending::Unknown)
        return {reserved};

    const AnswerCost &cost = *policy->answerCost;
    const AnswerFacts::Figure *model = latestOf(answer, cost.answerModelFields);
    double sum = 0;
    bool isStated = false;
    bool isSound = true;
    for (std::size_t i = 0; i < cost.fields.size(); ++i) {
        const AnswerFacts::Figure *figure = latestOf(answer, cost.fields[i].paths);
        if (!figure)
            continue;
        const double number =
            std::min(parseNumber(figure->text).value_or(-1), static_cast<double>(highestLimit));
        isStated = true;
        isSound = isSound && number >= 0;
        sum += std::max(number, 0.0) *
               (model ? cost.fields[i].weightOf(model->text) : std::nullopt).value_or(weights[i]);
    }
    const Count atLeastReserved = std::max(reserved, wholeCost(sum));
    if (!isSound)
        return {atLeastReserved, "the response's cost is negative or no number"};
    if (answer.ending == Ending::BrokenOff)
        return {atLeastReserved};
    if (isStated || answer.status / 100 != 2)
        return {wholeCost(sum)};
    return {reserved, answer.ending == Ending::Own ? "" : "no cost was found in the response"};
}

} // namespace headgate
