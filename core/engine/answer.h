// What the gateway says itself, rendered from a decision.
#pragma once

#include "core/engine/decision.h"

namespace headgate {

struct Answer {
    int status = 0;
    std::string headers; ///< Whole lines, without those that frame the message.
    std::string body;
};

/// Fills in `text` with what `decision` knows. `message` is the JSON message that was decided on, if any.
void renderTemplate(std::string &out, const Template &text, const Decision &decision, WallTime now,
                    const Node *message = nullptr);

/// The answer to a request that `decision` does not forward. It reuses the memory of `answer`.
void renderAnswer(const Decision &decision, WallTime now, Answer &answer);

/// An answer that is no rule's doing, such as a 400 or a 502.
[[nodiscard]] Answer errorAnswer(int status, std::string_view message, const Cors &cors,
                                 HeaderFields request);

} // namespace headgate
