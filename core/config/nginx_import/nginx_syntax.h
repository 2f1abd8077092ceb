// An nginx configuration as a tree of directives.
#pragma once

#include "core/base/result.h"

#include <string_view>
#include <vector>

namespace headgate::nginx {

struct Word {
    std::string text;
    Position position;
};

struct Directive {
    std::string file;
    Position position;
    std::string name;
    std::vector<Word> arguments;
    std::vector<Directive> block;

    /// Empty if there are too few.
    [[nodiscard]] std::string_view argument(std::size_t index) const;
    [[nodiscard]] const Directive *find(std::string_view inner) const;
    [[nodiscard]] std::vector<const Directive *> all(std::string_view inner) const;
    /// Its name and its arguments.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] bool isLimit() const { return name == "limit_req" || name == "limit_conn"; }
};

/// The blocks around a place, from `http` inwards.
using Nesting = std::vector<const Directive *>;

[[nodiscard]] Nesting deeper(Nesting nesting, const Directive &block);
/// A block inherits directives of one name only if it has none of its own.
[[nodiscard]] std::vector<const Directive *> inherited(const Nesting &nesting, std::string_view name);
/// What the innermost block states or inherits: `limit_req` first, as nginx applies them.
[[nodiscard]] std::vector<const Directive *> limitDirectivesIn(const Nesting &nesting);

/// Thrown by `fail`, and caught by `importNginx`.
struct Mistake {
    Error error;
};

[[noreturn]] void fail(const Directive &directive, std::string message);
[[noreturn]] void fail(const Directive &directive, const Word &word, std::string message);

} // namespace headgate::nginx
