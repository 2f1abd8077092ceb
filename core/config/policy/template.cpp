#include "core/config/policy/template.h"

#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/rejection.h"

namespace headgate {
namespace {

const std::vector<std::string> variableNames{"limit",  "used",      "remaining", "percent", "status",
                                             "reset",  "window",    "policy",    "key",     "retryAfter",
                                             "tenant", "tier",      "ip",        "method",  "path",
                                             "uuid",   "timestamp", "requestId", "claim",   "message"};

Result<Placeholder> parsePlaceholder(std::string_view argument)
{
    const std::string_view name = trimmed(takeUntil(argument, ':'));
    const auto found = std::find(variableNames.begin(), variableNames.end(), name);
    if (found == variableNames.end())
        return Error{concat("there is no placeholder ", inQuotes(name), didYouMean(name, variableNames))};
    Placeholder placeholder{static_cast<Variable>(found - variableNames.begin()),
                            std::string(trimmed(argument))};
    const bool needsField = placeholder.variable >= Variable::Claim;
    if (needsField && placeholder.argument.empty())
        return Error{concat("${", name, "} needs a field, as in ${", name, ":id}")};
    if (!needsField && !placeholder.argument.empty() && !placeholder.namesPolicy())
        return Error{concat("${", name, "} takes nothing after its name")};
    return placeholder;
}

void appendEscaped(std::string &out, std::string_view text, Template::Escaping escaping)
{
    if (escaping == Template::Escaping::None)
        return append(out, text);
    if (escaping == Template::Escaping::Header)
        return appendPrintable(out, text);
    if (escaping != Template::Escaping::Markup)
        return appendJsonEscaped(out, text);
    for (const char c : text) {
        if (contains(std::string_view("<>&\"'"), c))
            append(out, "&#", int(c), ';');
        else
            out += c;
    }
}

} // namespace

Result<Template> Template::ofText(std::string_view text, Escaping escaping)
{
    Template result;
    if (const Status added = result.addText(text, escaping, Escaping::None); !added)
        return added.error();
    return result;
}

Result<Template> Template::ofJson(const Node &value)
{
    Template result;
    if (const Status added = result.addJson(value); !added)
        return added.error();
    return result;
}

std::string &Template::tail()
{
    if (m_pieces.empty() || m_pieces.back().placeholder)
        m_pieces.emplace_back();
    return m_pieces.back().literal;
}

Status Template::addText(std::string_view text, Escaping escaping, Escaping ofLiterals)
{
    while (!text.empty()) {
        const std::size_t start = std::min(text.find("${"), text.size());
        appendEscaped(tail(), text.substr(0, start), ofLiterals);
        if (start == text.size())
            break;
        if (start > 0 && text[start - 1] == '$') {
            tail() += '{';
            text.remove_prefix(start + 2);
            continue;
        }
        const std::size_t end = text.find('}', start);
        if (end == std::string_view::npos)
            return Error{"a placeholder starts with ${ but has no }. Write $${ for a literal ${."};
        Result<Placeholder> placeholder = parsePlaceholder(text.substr(start + 2, end - start - 2));
        if (!placeholder)
            return placeholder.error();
        m_pieces.back().placeholder = *std::move(placeholder);
        m_pieces.back().escaping = escaping;
        text.remove_prefix(end + 1);
    }
    return success;
}

Status Template::addJson(const Node &value)
{
    if (value.kind == Node::Kind::Text) {
        if (value.text.starts_with("${") && value.text.find('}') == value.text.size() - 1)
            return addText(value.text, Escaping::JsonValue, Escaping::JsonText);
        tail() += '"';
        Status added = addText(value.text, Escaping::JsonText, Escaping::JsonText);
        tail() += '"';
        return added;
    }
    if (!value.isContainer()) {
        tail() += writeCompactJson(value);
        return success;
    }
    const bool isMap = value.kind == Node::Kind::Map;
    tail() += isMap ? '{' : '[';
    for (const Node &child : value.children) {
        if (&child != value.children.data())
            tail() += ',';
        if (isMap)
            append(tail(), writeCompactJson(Node::ofText(child.name)), ':');
        if (Status added = addJson(child); !added)
            return added;
    }
    tail() += isMap ? '}' : ']';
    return success;
}

void Template::render(std::string &out, const Values &values) const
{
    for (const Piece &piece : m_pieces) {
        out += piece.literal;
        if (!piece.placeholder)
            continue;
        const Node value = values(*piece.placeholder);
        if (piece.escaping == Escaping::JsonValue && value.kind == Node::Kind::Number)
            out += value.text;
        else if (piece.escaping == Escaping::JsonValue)
            out += writeCompactJson(value);
        else if (value.isContainer())
            appendEscaped(out, writeCompactJson(value), piece.escaping);
        else
            appendEscaped(out, value.text, piece.escaping);
    }
}

std::vector<Placeholder> Template::placeholders() const
{
    std::vector<Placeholder> all;
    for (const Piece &piece : m_pieces) {
        if (piece.placeholder)
            all.push_back(*piece.placeholder);
    }
    return all;
}

} // namespace headgate
