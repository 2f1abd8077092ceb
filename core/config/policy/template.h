// Text with `${placeholders}`, each escaped for where it lands.
#pragma once

#include "core/config/document/node.h"

#include <functional>

namespace headgate {

enum class Variable {
    // Of a limit: the one that refused, or the policy that is named, as in `${used:api}`.
    Limit,
    Used,
    Remaining,
    Percent,
    Status,
    Reset,
    Window,
    Policy,
    Key,
    // Of the request.
    RetryAfter,
    Tenant,
    Tier,
    Ip,
    Method,
    Path,
    Uuid,
    Timestamp,
    RequestId,
    // A field that is named, as in `${claim:sub}`.
    Claim,
    Message,
};

struct Placeholder {
    Variable variable;
    std::string argument;

    [[nodiscard]] bool namesPolicy() const { return variable <= Variable::Key && !argument.empty(); }
};

class Template {
public:
    enum class Escaping { None, Header, Markup, JsonText, JsonValue };
    using Values = std::function<Node(const Placeholder &)>;

    /// `$${` stands for a literal `${`.
    static Result<Template> ofText(std::string_view text, Escaping escaping);
    /// Compact JSON. A string that is one placeholder and nothing else takes the value's own type.
    static Result<Template> ofJson(const Node &value);

    void render(std::string &out, const Values &values) const;
    [[nodiscard]] bool empty() const { return m_pieces.empty(); }
    [[nodiscard]] std::vector<Placeholder> placeholders() const;

private:
    struct Piece {
        std::string literal;
        std::optional<Placeholder> placeholder; ///< Follows the literal.
        Escaping escaping = Escaping::None;
    };

    std::string &tail();
    Status addText(std::string_view text, Escaping escaping, Escaping ofLiterals);
    Status addJson(const Node &value);

    std::vector<Piece> m_pieces;
};

} // namespace headgate
