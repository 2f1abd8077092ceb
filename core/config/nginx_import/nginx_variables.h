// What the variables of `map` and `geo` come to, for each kind of request.
#pragma once

#include "core/config/nginx_import/nginx_condition.h"
#include "core/config/nginx_import/nginx_expression.h"
#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

/// Of a list of these, the first whose condition holds counts. The last holds always.
struct Case {
    Condition condition;
    Expression value;
};

/// Thrown where no route can tell the cases apart.
struct Untranslatable {
    std::string cause;
};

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
