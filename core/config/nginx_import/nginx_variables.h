// What the variables of `map` and `geo` come to, for each kind of request.
#pragma once

#include "core/config/nginx_import/nginx_condition.h"
#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

/// Text with variables in it.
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

/// Of a list of these, the first whose condition holds counts. The last holds always.
struct Case {
    Condition condition;
    Expression value;
};

/// Thrown where no route can tell the cases apart.
struct Untranslatable {
    std::string cause;
};

/// The part of a key, such as `header:X-Api-Key`, that has the value of one of nginx's own variables.
[[nodiscard]] std::optional<std::string> keyPartOf(const std::string &variable);

class Variables {
public:
    Variables(const Directive &http, Notes &notes) : m_http(http), m_notes(notes) {}

    /// Their values have no variable that a `map` or a `geo` sets.
    [[nodiscard]] std::vector<Case> casesOf(const Expression &expression);

private:
    [[nodiscard]] const Directive *definitionOf(std::string_view variable) const;
    std::vector<Case> casesOfMap(const Directive &map);
    std::vector<Case> casesOfLookup(const Directive &map, const std::string &variable);

    const Directive &m_http;
    Notes &m_notes;
    std::vector<std::string> m_open; ///< The variables that are being worked out.
    std::size_t m_steps = 0;
};

} // namespace headgate::nginx
