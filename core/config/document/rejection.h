// How code that walks a tree says that a value is wrong.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// Thrown by `reject`, and caught by `readingOf`: it never leaves a reader.
struct Rejection {
    const Node *node;
    Position position;
    std::string message;
};

[[noreturn]] void reject(const Node &node, std::string message);
/// As `reject`, but points at the node's key.
[[noreturn]] void rejectName(const Node &node, std::string message);

/// The value of `result`, or a rejection of `node` with its error.
template <typename T>
T orReject(const Node &node, Result<T> result)
{
    if (!result)
        reject(node, result.error().message);
    return *std::move(result);
}

[[nodiscard]] Error errorOf(const Rejection &rejection, const Node &root);

/// Runs `read`, which may reject any node of `root`.
template <typename Read>
auto readingOf(const Node &root, Read read) -> Result<decltype(read())>
{
    try {
        return read();
    } catch (const Rejection &rejection) {
        return errorOf(rejection, root);
    }
}

/// `. Did you mean "x"?`, to end a message with. Empty if no candidate is close.
[[nodiscard]] std::string didYouMean(std::string_view word, const std::vector<std::string> &candidates);
/// The same, but it names the nearest however far that is. `what` is such as `field`.
[[nodiscard]] std::string nearestKnown(std::string_view what, std::string_view word,
                                       const std::vector<std::string> &known);
/// The whole message for a field that is none of `known`. It names the nearest, however far that is.
[[nodiscard]] std::string unknownField(std::string_view name, const std::vector<std::string> &known);

} // namespace headgate
