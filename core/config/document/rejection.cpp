#include "core/config/document/rejection.h"

#include "core/base/text.h"

#include <numeric>

namespace headgate {
namespace {

/// Edits that turn one word into the other; swapping two neighbours is one edit.
std::size_t editDistance(std::string_view a, std::string_view b)
{
    std::vector<std::size_t> older(b.size() + 1);
    std::vector<std::size_t> previous(b.size() + 1);
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (std::size_t i = 1; i <= a.size(); ++i) {
        older.swap(previous);
        previous.swap(row);
        row[0] = i;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            row[j] =
                std::min({previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                row[j] = std::min(row[j], older[j - 2] + 1);
        }
    }
    return row.back();
}

struct Nearest {
    const std::string *word = nullptr;
    bool isLikely = false; ///< It is a slip of the finger away, or one of the two holds the other.

    [[nodiscard]] std::string question() const
    {
        return isLikely ? concat(". Did you mean ", inQuotes(*word), '?') : "";
    }
};

Nearest nearestTo(std::string_view word, const std::vector<std::string> &candidates)
{
    constexpr std::size_t longestCompared = 64;
    const std::string typed = lowerCased(word.substr(0, longestCompared));
    Nearest nearest;
    std::size_t least = SIZE_MAX;
    for (const std::string &candidate : candidates) {
        const std::string known = lowerCased(candidate.substr(0, longestCompared));
        const bool holdsTheOther =
            std::min(typed.size(), known.size()) >= 3 &&
            (typed.find(known) != std::string::npos || known.find(typed) != std::string::npos);
        const std::size_t edits = editDistance(typed, known);
        if (const std::size_t distance = edits * (holdsTheOther ? 1 : 3); distance < least) {
            least = distance;
            nearest = {&candidate, holdsTheOther || 3 * edits <= std::max(typed.size(), known.size()) + 1};
        }
    }
    return nearest;
}

std::optional<std::string> pathTo(const Node &wanted, const Node &from)
{
    if (&from == &wanted)
        return "";
    for (const Node &child : from.children) {
        if (const auto rest = pathTo(wanted, child)) {
            const std::string step =
                from.kind == Node::Kind::Map ? child.name : concat(&child - from.children.data());
            return rest->empty() ? step : concat(step, '/', *rest);
        }
    }
    return std::nullopt;
}

} // namespace

void reject(const Node &node, std::string message)
{
    throw Rejection{&node, node.kind == Node::Kind::Null ? node.namePosition : node.position,
                    std::move(message)};
}

void rejectName(const Node &node, std::string message)
{
    throw Rejection{&node, node.namePosition, std::move(message)};
}

Error errorOf(const Rejection &rejection, const Node &root)
{
    return {.message = rejection.message,
            .position = rejection.position,
            .field = pathTo(*rejection.node, root).value_or("")};
}

std::string didYouMean(std::string_view word, const std::vector<std::string> &candidates)
{
    return nearestTo(word, candidates).question();
}

std::string nearestKnown(std::string_view what, std::string_view word, const std::vector<std::string> &known)
{
    const Nearest nearest = nearestTo(word, known);
    return nearest.isLikely || !nearest.word
               ? nearest.question()
               : concat(". The nearest known ", what, " is ", inQuotes(*nearest.word), '.');
}

std::string unknownField(std::string_view name, const std::vector<std::string> &known)
{
    return concat("unknown field ", inQuotes(name), nearestKnown("field", name, known));
}

} // namespace headgate
