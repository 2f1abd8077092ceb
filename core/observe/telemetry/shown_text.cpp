#include "core/observe/telemetry/shown_text.h"

#include "core/limits/engine/request_context.h"

namespace headgate {

std::string shownText(std::string_view text)
{
    constexpr std::size_t longest = 400;
    const auto inToken = [](char c) { return isLetter(c) || isDigit(c) || c == '-' || c == '_' || c == '.'; };
    std::string out;
    for (std::size_t start = text.find("eyJ"); start < longest && out.size() < longest;
         start = text.find("eyJ")) {
        appendPrintable(out, text.substr(0, start));
        out += "[token]";
        text.remove_prefix(std::find_if_not(text.begin() + start, text.end(), inToken) - text.begin());
    }
    if (out.size() < longest)
        appendPrintable(out, truncated(trimmed(text), longest));
    return out;
}

std::string shownPath(const RequestContext &context)
{
    const auto isSecretParameter = [](const KeyPart &part) {
        return part.source == KeyPart::Source::Parameter && part.isSecret();
    };
    const auto hasSecret = [&](const Key &key) {
        return std::any_of(key.begin(), key.end(), isSecretParameter);
    };
    const PolicyFile &file = context.snapshot->file();
    if (const Route *route = context.route) {
        if (hasSecret(file.tenant) ||
            std::any_of(route->policies.begin(), route->policies.end(),
                        [&](std::size_t i) { return hasSecret(file.policies[i].key); }))
            return route->label.substr(route->label.find('/'));
    }
    return shownText(context.request.path());
}

} // namespace headgate
