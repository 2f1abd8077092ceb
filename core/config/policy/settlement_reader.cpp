#include "core/config/policy/settlement_reader.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"
#include "core/config/document/shape.h"

#include <set>

namespace headgate {

namespace {

double numberOf(const Node &node, double otherwise, double least)
{
    const double number = parseNumber(node.text).value_or(otherwise);
    if (node.isScalar() && (number < least || number > static_cast<double>(highestLimit)))
        reject(node,
               concat(inQuotes(node.name), " must be from ", formatNumber(least), " to ", highestLimit));
    return number;
}

AnswerCost::Field readField(const Node &node, std::set<std::string> &knownPaths)
{
    const Node &paths = node.kind == Node::Kind::Map ? node["paths"] : node;
    AnswerCost::Field field{.paths = paths.texts(), .isPrompt = node["prompt"].boolean().value_or(false)};
    if (field.paths.empty())
        reject(paths, "a field of the response needs a path, such as usage.total_tokens");
    for (const Node &path : paths.items()) {
        if (!knownPaths.insert(path.text).second)
            reject(path, concat(inQuotes(path.text), " stands twice, and would be charged twice"));
    }
    double dearest = node["weights"].children.empty() ? 1 : 0;
    for (const Node &model : node["weights"].children) {
        if (model.name.find('*') < model.name.size() - 1)
            rejectName(model, "a model's name may have a * only at its end");
        dearest = std::max(dearest, field.weights.emplace_back(model.name, numberOf(model, 1, 0)).second);
    }
    std::ranges::stable_sort(field.weights, std::greater(), [](const auto &listed) {
        return std::pair(!listed.first.ends_with('*'), listed.first.size());
    });
    field.weight = numberOf(node["weight"], dearest, 0);
    return field;
}

AnswerCost readAnswerCost(const Node &node)
{
    for (const char *field :
         {"messageField", "bodyField", "aliases", "values", "default", "missing", "unreadable"}) {
        if (node.find(field))
            rejectName(node[field],
                       concat(inQuotes(field), " is for a table of costs, and this cost is by the response"));
    }
    if (node.find("answerFields") && node.find("answerHeader"))
        rejectName(node["answerHeader"], R"(a cost has "answerFields" or "answerHeader", not both)");

    AnswerCost cost{.reserveFields = node["reserveField"].texts(),
                    .reserve = node["reserve"].integer().value_or(1),
                    .promptBytes = numberOf(node["promptBytes"], 0, 0.01)};
    std::set<std::string> paths;
    for (const Node &field : node["answerFields"].items())
        cost.fields.push_back(readField(field, paths));
    if (node.find("answerHeader"))
        cost.fields.push_back({{concat(AnswerCost::headerMark, lowerCased(node["answerHeader"].text))}});
    if (cost.fields.empty())
        rejectName(node, R"(a reservation needs "answerFields" or an "answerHeader", to be settled by)");

    const bool hasWeights =
        std::ranges::any_of(cost.fields, [](const auto &field) { return !field.weights.empty(); });
    cost.modelFields = cost.answerModelFields = node["modelField"].texts();
    if (!hasWeights && node.find("modelField"))
        rejectName(node["modelField"],
                   R"(no field of the response has "weights" for the model to choose among)");
    if (hasWeights && cost.modelFields.empty()) {
        cost.modelFields = {"model"};
        cost.answerModelFields = {"model", "message.model", "response.model", "modelVersion"};
    }
    return cost;
}

Statuses readStatuses(const Node &list)
{
    Statuses statuses;
    for (const Node &item : list.items()) {
        const bool isClass = item.text.ends_with("xx");
        const auto first = static_cast<std::size_t>(isClass ? 100 * (item.text[0] - '0') : *item.integer());
        for (std::size_t status = first; status < first + (isClass ? 100 : 1); ++status)
            statuses.set(status);
    }
    if (statuses.none())
        reject(list, "no status is listed, so nothing would be counted. Leave the field out to count all.");
    return statuses;
}

BanRule readBan(const Node &node)
{
    BanRule rule{.after = node["after"].integer().value_or(1),
                 .length = *durationOf(node["for"]),
                 .growth = numberOf(node["growth"], 1, 1)};
    if (rule.after > 1 && !node.find("within"))
        rejectName(node["after"],
                   R"("after" needs "within": the time in which so many refusals lead to a ban)");
    rule.within = durationOf(node["within"]).value_or(rule.length);
    rule.longest = durationOf(node["max"]).value_or(std::max(rule.length, BanRule::usualLongest));
    if (rule.longest < rule.length)
        reject(node["max"], R"("max" is shorter than the first ban, which "for" states)");
    rule.memory = durationOf(node["forgetAfter"]).value_or(rule.growth > 1 ? 24h : 0h);
    return rule;
}

} // namespace

bool isByAnswer(const Node &cost)
{
    return std::ranges::any_of(cost.children, [](const Node &field) {
        return contains(std::array{"answerFields", "answerHeader", "modelField", "reserveField", "reserve",
                                   "promptBytes"},
                        field.name);
    });
}

void readSettlement(const Node &node, const std::string &who, Policy &policy)
{
    if (isByAnswer(node["cost"]))
        policy.answerCost = readAnswerCost(node["cost"]);
    if (node.find("countStatus"))
        policy.countedStatuses = readStatuses(node["countStatus"]);
    if (policy.isSettled() && policy.quota.algorithm == Algorithm::Concurrency)
        rejectName(node[policy.answerCost ? "cost" : "countStatus"],
                   concat(who, " is concurrency, whose slots are all freed when the response ends, so the "
                               "response has no say"));
    if (!node.find("ban"))
        return;
    policy.ban = readBan(node["ban"]);
    policy.bansEverywhere = node["ban"]["everywhere"].boolean().value_or(false);
    using Source = KeyPart::Source;
    for (const Source source : {Source::Body, Source::Parameter, Source::Path, Source::Document}) {
        if (policy.bansEverywhere && hasSource(policy.key, source))
            rejectName(node["ban"]["everywhere"],
                       concat(who,
                              " counts by something that other routes do not have, so its bans cannot hold "
                              "there. Ban by a key such as ip or tenant."));
    }
}

} // namespace headgate
