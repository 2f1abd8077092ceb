#include "core/config/policy/key.h"

#include "core/base/header_name.h"
#include "core/config/document/rejection.h"

namespace headgate {
namespace {

/// In the order of the enums. A colon marks the forms that take a name.
const std::vector<std::string> keyForms{
    "ip",   "header:", "query:",   "cookie:",    "claim:",   "param:", "path",
    "host", "tenant",  "document", "connection", "everyone", "body:"};
const std::vector<std::string> tokenForms{"bearer", "header:", "query:", "cookie:", "subprotocol:"};

struct Form {
    std::size_t index;
    std::string name;
};

Result<Form> formOf(std::string_view text, const std::vector<std::string> &forms, std::string_view what)
{
    std::string_view name = text;
    const std::string word = lowerCased(trimmed(takeUntil(name, ':')));
    name = trimmed(name);
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const bool takesName = forms[i] == word + ':';
        if (!takesName && forms[i] != word)
            continue;
        if (takesName == name.empty())
            return Error{takesName ? concat(inQuotes(word), " needs a name, as in \"", word, ":NAME\"")
                                   : concat(inQuotes(word), " takes no name")};
        if (const Result<std::string> spelled = headerSpelling(name); word == "header" && !spelled)
            return spelled.error();
        if (word == "body" && (name.starts_with("$.") || name.find_first_of("[]") != std::string_view::npos))
            return Error{concat(inQuotes(name), " is not a path. Join names with dots, as in user.name, "
                                                "which also finds a form's user[name].")};
        return Form{i, std::string(name)};
    }
    if (word == "form" || word == "body" || word == "json")
        return Error{concat(inQuotes(text), " is not ", what,
                            contains(forms, "body:") ? R"(: a field of JSON or of a form is "body:NAME" ()"
                                                     : ": none is read from a request's body (",
                            joined(forms, " "), ')')};
    return Error{
        concat(inQuotes(text), " is not ", what, " (", joined(forms, " "), ')', didYouMean(word, forms))};
}

} // namespace

Result<KeyPart> KeyPart::parse(std::string_view text)
{
    const Result<Form> form = formOf(takeUntil(text, '|'), keyForms, "a key");
    if (!form)
        return form.error();
    KeyPart part{static_cast<Source>(form->index), form->name};
    while (!text.empty()) {
        const std::string option = lowerCased(trimmed(takeUntil(text, '|')));
        if (option == "lower")
            part.lowerCase = true;
        else if (option == "public")
            part.visibility = Visibility::Public;
        else if (option == "secret")
            part.visibility = Visibility::Secret;
        else
            return Error{concat("a key has no option ", inQuotes(option),
                                didYouMean(option, {"lower", "public", "secret"}))};
    }
    return part;
}

bool KeyPart::isSecret() const
{
    if (visibility != Visibility::Unstated)
        return visibility == Visibility::Secret;
    return source == Source::Header || source == Source::Query || source == Source::Cookie ||
           source == Source::Body;
}

bool KeyPart::soundsLikeCredential() const
{
    constexpr std::array words{"auth", "cookie", "credential", "jwt", "key",
                               "pass", "secret", "sess",       "sig", "token"};
    const std::string lowered = lowerCased(name);
    return source == Source::Cookie || std::any_of(words.begin(), words.end(), [&lowered](const char *word) {
               return lowered.find(word) != std::string::npos;
           });
}

std::string KeyPart::identity() const
{
    return concat(keyForms[static_cast<std::size_t>(source)],
                  source == Source::Header ? lowerCased(name) : name, lowerCase ? "|lower" : "");
}

bool hasSource(const Key &key, KeyPart::Source source)
{
    return std::any_of(key.begin(), key.end(),
                       [source](const KeyPart &part) { return part.source == source; });
}

std::string identityOf(const Key &key)
{
    std::string identity;
    for (const KeyPart &part : key)
        append(identity, part.identity(), '\n');
    return identity;
}

Key withTenantExpanded(const Key &key, const Key &tenant)
{
    Key parts;
    for (const KeyPart &part : key) {
        if (part.source == KeyPart::Source::Tenant)
            parts.insert(parts.end(), tenant.begin(), tenant.end());
        else
            parts.push_back(part);
    }
    return parts;
}

Result<TokenSource> TokenSource::parse(std::string_view text)
{
    const Result<Form> form = formOf(text, tokenForms, "a place for a token");
    if (!form)
        return form.error();
    return TokenSource{static_cast<Kind>(form->index), form->name};
}

} // namespace headgate
