#include "core/config/nginx_import/nginx_condition.h"

#include "core/base/address_range.h"
#include "core/base/regex_set.h"
#include "core/base/text.h"
#include "core/config/document/record.h"

namespace headgate::nginx {
namespace {

/// Narrows `list` to what `other` has too. False if nothing is left.
template <typename Includes>
bool narrow(std::vector<std::string> &list, const std::vector<std::string> &other, Includes includes)
{
    if (list.empty() || other.empty() || list == other) {
        list = list.empty() ? other : list;
        return true;
    }
    std::vector<std::string> both;
    for (const std::string &a : list) {
        for (const std::string &b : other) {
            if (includes(a, b) || includes(b, a))
                both.push_back(includes(a, b) ? b : a);
        }
    }
    list = std::move(both);
    return !list.empty();
}

bool pathIncludes(const Condition &wide, const Condition &part)
{
    return wide.isExact ? part.isExact && wide.prefix == part.prefix : part.prefix.starts_with(wide.prefix);
}

/// `/api` takes `/apiary` too, so it becomes `/api*/*`.
std::string pathPatternOf(std::string_view prefix, bool isExact)
{
    std::string text;
    appendPrintable(text, prefix, "%*:{?#;");
    if (isExact)
        return text;
    return text + (prefix.ends_with('/') ? "*" : "*/*");
}

} // namespace

Condition Condition::having(const std::string &subject)
{
    if (subject.starts_with("header:"))
        return {.headers = {{subject.substr(subject.find(':') + 1), "*"}}};
    return {.regexes = {{subject, "."}}};
}

std::optional<Condition> Condition::with(const Condition &other) const
{
    Condition both = *this;
    if (pathIncludes(*this, other)) {
        both.prefix = other.prefix;
        both.isExact = other.isExact;
    } else if (!pathIncludes(other, *this)) {
        return std::nullopt;
    }
    const auto rangeIncludes = [](const std::string &wide, const std::string &part) {
        return AddressRange::parse(wide)->covers(*AddressRange::parse(part));
    };
    if (!narrow(both.hosts, other.hosts, std::equal_to()) ||
        !narrow(both.methods, other.methods, std::equal_to()) ||
        !narrow(both.addresses, other.addresses, rangeIncludes))
        return std::nullopt;
    for (const auto &[name, value] : other.headers) {
        std::string &own = both.headers.try_emplace(name, value).first->second;
        if (own != "*" && value != "*" && own != value)
            return std::nullopt;
        own = own == "*" ? value : own;
    }
    std::ranges::copy_if(other.regexes, std::back_inserter(both.regexes),
                         [this](const Regex &each) { return !contains(regexes, each); });
    return both;
}

bool Condition::mayOverlap(const Condition &other) const
{
    const auto startsAlike = [](std::string_view a, std::string_view b) {
        return startsWithIgnoringCase(b, a.substr(0, a.find_last_not_of('/') + 1));
    };
    const auto takes = [](const std::vector<std::string> &list, const std::string &method) {
        return contains(list, method) || (method == "HEAD" && contains(list, "GET")) ||
               (method == "GET" && contains(list, "HEAD"));
    };
    return (startsAlike(prefix, other.prefix) || startsAlike(other.prefix, prefix)) &&
           (methods.empty() || other.methods.empty() ||
            std::ranges::any_of(methods,
                                [&](const std::string &method) { return takes(other.methods, method); }));
}

bool Condition::hasPathRegex() const
{
    return std::ranges::count(regexes, "path", &Regex::subject) > 0;
}

bool Condition::takesPath(std::string_view path) const
{
    return (isExact ? path == prefix : path.starts_with(prefix)) &&
           std::ranges::all_of(
               regexes, [path](const Regex &each) { return RegexSet::finds("(?i)" + each.regex, path); });
}

Node Condition::route() const
{
    Node matches = Node::ofList();
    for (const Regex &each : regexes)
        matches.children.push_back(
            Node::ofMap({{"in", toNode(each.subject)}, {"regex", toNode(each.regex)}}));
    Node node = Node::ofMap({{"path", toNode(pathPatternOf(prefix, isExact))},
                             {"hosts", toNode(hosts)},
                             {"methods", toNode(methods)},
                             {"addresses", toNode(addresses)},
                             {"headers", toNode(headers)},
                             {"matches", matches}});
    std::erase_if(node.children,
                  [](const Node &field) { return field.isContainer() && field.children.empty(); });
    return node;
}

} // namespace headgate::nginx
