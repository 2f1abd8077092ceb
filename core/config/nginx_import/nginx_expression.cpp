#include "core/config/nginx_import/nginx_expression.h"

#include "core/base/text.h"

namespace headgate::nginx {
namespace {

/// `x_api_key` gives `X-Api-Key`.
std::string headerNamed(std::string_view variable)
{
    std::vector<std::string> words;
    while (!variable.empty()) {
        const std::string_view word = takeUntil(variable, '_');
        words.push_back(word.empty() ? "" : upperCased(word.substr(0, 1)) + lowerCased(word.substr(1)));
    }
    return joined(words, "-");
}

} // namespace

Expression Expression::parse(std::string_view text)
{
    Expression expression;
    while (!text.empty()) {
        if (!text.starts_with('$')) {
            const std::string_view plain = text.substr(0, text.find('$'));
            expression.parts.push_back({std::string(plain)});
            text.remove_prefix(plain.size());
            continue;
        }
        const bool isBraced = text.starts_with("${");
        text.remove_prefix(isBraced ? 2 : 1);
        std::string name;
        for (; !text.empty() && (isLetter(text[0]) || isDigit(text[0]) || text[0] == '_');
             text.remove_prefix(1))
            name += text[0];
        if (isBraced)
            takeUntil(text, '}');
        expression.parts.push_back({name, true});
    }
    return expression;
}

Expression Expression::replacing(const std::string &variable, const Expression &value) const
{
    Expression result;
    for (const Part &part : parts) {
        if (part.isVariable && equalsIgnoringCase(part.text, variable))
            result.parts.insert(result.parts.end(), value.parts.begin(), value.parts.end());
        else
            result.parts.push_back(part);
    }
    return result;
}

std::string Expression::text() const
{
    std::string all;
    for (const Part &part : parts)
        all += part.isVariable ? "${" + part.text + '}' : part.text;
    return all;
}

bool Expression::isConstant() const
{
    return std::ranges::none_of(parts, &Part::isVariable);
}

std::optional<std::string> keyPartOf(const std::string &variable)
{
    const std::string name = lowerCased(variable);
    const auto isOfFamily = [&name](std::string_view prefix) {
        return name.starts_with(prefix) && name != prefix;
    };
    if (name == "binary_remote_addr" || name == "remote_addr")
        return "ip";
    if (name == "host" || name == "connection")
        return name;
    if (name == "uri" || name == "document_uri" || name == "request_uri")
        return "path";
    if (isOfFamily("http_"))
        return "header:" + headerNamed(name.substr(5));
    if (isOfFamily("arg_"))
        return "query:" + variable.substr(4);
    if (isOfFamily("cookie_"))
        return "cookie:" + variable.substr(7);
    return std::nullopt;
}

} // namespace headgate::nginx
