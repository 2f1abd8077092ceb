// nginx's variables, as they stand in the text of a key.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace headgate::nginx {

struct Expression {
    struct Part {
        std::string text;
        bool isVariable = false;

        bool operator==(const Part &) const = default;
    };

    std::vector<Part> parts;

    [[nodiscard]] static Expression parse(std::string_view text);
    [[nodiscard]] Expression replacing(const std::string &variable, const Expression &value) const;
    /// With each variable as `${name}`.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] bool isConstant() const;

    bool operator==(const Expression &) const = default;
};

/// The part of a key, such as `header:X-Api-Key`, that has the value of one of nginx's own variables.
[[nodiscard]] std::optional<std::string> keyPartOf(const std::string &variable);

} // namespace headgate::nginx
