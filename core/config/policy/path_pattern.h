// The paths that a route matches, and the one spelling in which paths are compared.
#pragma once

#include "core/base/result.h"

#include <string_view>
#include <vector>

namespace headgate {

struct NormalPath {
    /// Servers disagree on what divides a path.
    enum class Reading {
        Lenient, ///< So do `%2f` and a backslash, and `;` starts parameters, which are left out.
        Strict,  ///< Only a slash does. The others are kept, escaped.
    };

    /// Decoded and in lower case, with no empty or dot segment and no final slash. The root is empty.
    std::string text;
    bool wellFormed = true; ///< False for a bad percent escape, or an encoded NUL.
    bool climbsAboveRoot = false;
    bool hasOtherReading = false;
    bool stepsUp = false; ///< It has a `..` segment.
    /// It has `..` together with `;` or a backslash, so there is no telling where an upstream ends up.
    bool isAmbiguous = false;

    /// Reuses this object's memory.
    void assign(std::string_view rawPath, Reading reading = Reading::Lenient);
    [[nodiscard]] std::string_view segment(std::size_t index) const;
};

struct PathPattern {
    struct Segment {
        std::string text; ///< A literal in normal spelling, or a parameter's name.
        bool isParameter = false;
        bool hasWildcard = false; ///< Then each `*` of the text stands for any part of a segment.

        [[nodiscard]] bool isLiteral() const { return !isParameter && !hasWildcard; }
        /// Whether it matches all that `other` does.
        [[nodiscard]] bool covers(const Segment &other) const;
    };

    std::vector<Segment> segments;
    bool coversBelow = false; ///< It ends in `/*`.

    static Result<PathPattern> parse(std::string_view text);
    [[nodiscard]] std::optional<std::size_t> indexOfParameter(std::string_view name) const;
    /// A regular expression for the same paths, in normal spelling.
    [[nodiscard]] std::string regex() const;
};

} // namespace headgate
