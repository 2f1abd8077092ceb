// Regular expressions in RE2's syntax, all tried in one pass that is linear in the text. Safe on any thread.
#pragma once

#include "core/base/result.h"

#include <memory>
#include <span>
#include <string_view>
#include <vector>

namespace headgate {

/// They read bytes, and a dot takes a line end too, so that no odd character slips past `.*`.
class RegexSet {
public:
    enum class Case { Matters, IsIgnored };

    /// The most that the sizes of one set may add up to.
    static constexpr std::size_t largestSize = 1'000'000;
    /// The number of instructions that `regex` compiles to, or what is wrong with it.
    static Result<std::size_t> sizeOf(std::string_view regex);
    /// An expression that matches `text` literally.
    [[nodiscard]] static std::string escaped(std::string_view text);
    /// For a single use. `regex` must have a size.
    [[nodiscard]] static bool finds(const std::string &regex, std::string_view text);

    /// Each must have a size.
    RegexSet(std::span<const std::string> regexes, Case letterCase);

    /// The numbers of those that are found anywhere in `text`, in no order.
    void search(std::string_view text, std::vector<int> &found) const;

private:
    struct Automaton;

    std::shared_ptr<const Automaton> m_automaton;
};

} // namespace headgate
