#include "ui/policies/counting_choices.h"

#include "core/config/document/json.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reach.h"
#include "ui/policies/policy_text.h"
#include "ui/theme/format.h"

#include <array>

namespace headgate {

namespace {

Node nodeOf(std::string_view fields)
{
    return *readDocument(fields, "choice.yaml");
}

/// A choice's data is the fields that it sets, as JSON.
Node fieldsOf(const QString &choice)
{
    return *readJson(choice.toStdString(), JsonDialect::Strict);
}

Node only(const Node &policy, std::initializer_list<const char *> names)
{
    Node fields = Node::ofMap();
    for (const char *name : names) {
        if (policy.find(name))
            fields.set(name, policy[name]);
    }
    return fields;
}

void replaceFields(Node &policy, std::initializer_list<const char *> names, const Node &fields)
{
    for (const char *name : names) {
        if (fields.find(name))
            policy.set(name, fields[name]);
        else
            policy.remove(name);
    }
}

/// The policy's own choice takes the place of one that reads the same.
CountingChoices::Offer offerOf(const std::vector<Node> &usual, const Node &own,
                               const std::function<QString(const Node &)> &textOf)
{
    CountingChoices::Offer offer{{}, shown(writeCompactJson(own))};
    const QString ownText = textOf(own);
    bool isListed = false;
    for (const Node &fields : usual) {
        const QString text = textOf(fields);
        isListed = isListed || text == ownText;
        offer.choices.append({text, text == ownText ? offer.chosen : shown(writeCompactJson(fields))});
    }
    if (!isListed)
        offer.choices.append({ownText, offer.chosen});
    return offer;
}

} // namespace

const Node &modelTokenCost()
{
    static const Node cost = nodeOf(R"(
answerFields:
  - paths: [usage.prompt_tokens, usage.input_tokens, message.usage.input_tokens, response.usage.input_tokens, usageMetadata.promptTokenCount, prompt_eval_count]
  - paths: [usage.completion_tokens, usage.output_tokens, message.usage.output_tokens, response.usage.output_tokens, usageMetadata.candidatesTokenCount, eval_count]
  - paths: [usage.cache_read_input_tokens, message.usage.cache_read_input_tokens]
  - paths: [usage.cache_creation_input_tokens, message.usage.cache_creation_input_tokens]
  - usageMetadata.thoughtsTokenCount
reserveField: [max_tokens, max_completion_tokens, max_output_tokens, generationConfig.maxOutputTokens, options.num_predict]
reserve: 1000
promptBytes: 4)");
    return cost;
}

CountingChoices::Offer CountingChoices::units(const Node &document, const Node &policy)
{
    static const std::array forAll{Node::ofMap(), nodeOf("{cost: bytes}")};
    static const std::array byAnswer{nodeOf("{countStatus: [401, 403]}"),
                                     nodeOf("{countStatus: [1xx, 2xx, 3xx, 4xx]}"),
                                     Node::ofMap({{"cost", modelTokenCost()}})};
    std::vector<Node> usual(forAll.begin(), forAll.end());
    if (policy["algorithm"].text != "concurrency" &&
        PolicyText::useOf(document, policy.name) != Limited::Messages)
        usual.insert(usual.end(), byAnswer.begin(), byAnswer.end());
    return offerOf(usual, only(policy, {"cost", "countStatus"}), [&](const Node &fields) {
        Node changed = only(policy, {"algorithm", "distinct"});
        changed.name = policy.name;
        replaceFields(changed, {"cost", "countStatus"}, fields);
        return PolicyText::unit(document, changed);
    });
}

void CountingChoices::chooseUnit(Node &document, const std::string &policy, const QString &choice)
{
    const Node fields = fieldsOf(choice);
    Node &edited = *document.find("policies")->find(policy);
    if (fields == only(edited, {"cost", "countStatus"}))
        return;
    replaceFields(edited, {"cost", "countStatus"}, fields);
    if (fields["cost"].find("answerFields"))
        askForUsageOfChats(document, policy);
}

CountingChoices::Offer CountingChoices::bans(const Node &policy)
{
    static const std::vector<Node> usual{
        Node::ofMap(), nodeOf("{ban: {after: 1, for: 10m}}"),
        nodeOf("{ban: {after: 5, within: 10m, for: 15m, growth: 2, max: 1d}}"),
        nodeOf("{ban: {after: 100, within: 1m, for: 1h}}")};
    return offerOf(usual, only(policy, {"ban"}),
                   [](const Node &fields) { return PolicyText::ban(fields["ban"]); });
}

CountingChoices::Offer CountingChoices::queues(const Node &document, const Node &policy)
{
    static const std::vector<Node> usual{Node::ofMap(), nodeOf("{queue: {timeout: 1s}}"),
                                         nodeOf("{queue: {timeout: 5s}}"), nodeOf("{queue: {timeout: 30s}}")};
    return offerOf(usual, only(policy, {"queue"}),
                   [&document](const Node &fields) { return PolicyText::queue(document, fields); });
}

void CountingChoices::chooseQueue(Node &policy, const QString &choice)
{
    replaceFields(policy, {"queue"}, fieldsOf(choice));
    if (policy.find("queue"))
        policy.set("scope", Node::ofText("node"));
}

void CountingChoices::chooseBan(Node &policy, const QString &choice)
{
    replaceFields(policy, {"ban"}, fieldsOf(choice));
}

} // namespace headgate
