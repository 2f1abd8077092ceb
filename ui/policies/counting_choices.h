// The choices of a policy's sentence that stand for several fields: what it counts, whom it lets wait, and
// whom it bans.
#pragma once

#include "core/config/document/node.h"
#include "ui/policies/sentence_choice.h"

namespace headgate {

/// A `policy` is an entry of the document's `policies`. Each list has the policy's own choice, whatever that
/// is.
class CountingChoices {
public:
    struct Offer {
        SentenceChoice::Choices choices;
        QString chosen;
    };

    [[nodiscard]] static Offer units(const Node &document, const Node &policy);
    static void chooseUnit(Node &document, const std::string &policy, const QString &choice);
    [[nodiscard]] static Offer bans(const Node &policy);
    static void chooseBan(Node &policy, const QString &choice);
    [[nodiscard]] static Offer queues(const Node &document, const Node &policy);
    static void chooseQueue(Node &policy, const QString &choice);
};

/// A cost that reads the tokens in the answers of OpenAI, Anthropic, Gemini and Ollama.
[[nodiscard]] const Node &modelTokenCost();

} // namespace headgate
