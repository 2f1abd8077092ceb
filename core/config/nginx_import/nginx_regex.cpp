#include "core/config/nginx_import/nginx_regex.h"

#include "core/base/regex_set.h"
#include "core/base/text.h"

#include <QRegularExpression>

namespace headgate::nginx {

Result<std::string> translatedRegex(std::string_view pcre)
{
    // Escapes and classes are matched too, so that nothing in them is taken for a group.
    static const QRegularExpression token(R"(\\.|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\(\?(?:P?<\w+>|'\w+'))");
    const QString written = QString::fromLatin1(pcre.data(), qsizetype(pcre.size()));
    std::string regex;
    std::size_t done = 0;
    for (const QRegularExpressionMatch &match : token.globalMatch(written)) {
        const std::string_view found = pcre.substr(match.capturedStart(), match.capturedLength());
        append(regex, pcre.substr(done, match.capturedStart() - done),
               found.starts_with('(') ? "("
               : found == "\\Z"       ? "$"
               : found == "\\h"       ? "[ \\t]"
                                      : found);
        done = match.capturedEnd();
    }
    regex += pcre.substr(done);
    if (!isUtf8(regex))
        return Error{"its regular expression is not UTF-8"};
    if (const Result<std::size_t> size = RegexSet::sizeOf(regex); !size)
        return size.error();
    return regex.empty() ? "^" : regex;
}

PathNicety nicetyOf(const std::string &regex, bool ignoresCase)
{
    static const QRegularExpression literalStart(R"(^\^\(?((?:/[a-z0-9_-]+)*)/)");
    const std::string start = literalStart.match(QString::fromStdString(regex)).captured(1).toStdString();
    const std::string own = ignoresCase ? "(?i)" + regex : regex;
    bool takesPlain = false;
    bool takesOdd = false;
    for (const char *end : {"/qz", "/qz/wy", "/qz/wy/vx", "/qz/wy/vx/uk"}) {
        const std::string path = start + end;
        const bool takesSlashed = RegexSet::finds("(?i)" + regex, path + '/');
        takesPlain = takesPlain || RegexSet::finds(own, path);
        takesOdd = takesOdd || takesSlashed || RegexSet::finds("(?i)" + regex, path);
        if (!takesSlashed && RegexSet::finds(own, path))
            return PathNicety::OnlyPlainPaths;
    }
    return takesOdd && !takesPlain ? PathNicety::OnlyOddPaths : PathNicety::None;
}

std::string regexOfWildcardHost(std::string_view name)
{
    if (name.ends_with(".*"))
        return '^' + RegexSet::escaped(name.substr(0, name.size() - 1));
    const bool isBelow = name.starts_with('*');
    return concat(isBelow ? "\\." : "(^|\\.)", RegexSet::escaped(name.substr(isBelow ? 2 : 1)), '$');
}

} // namespace headgate::nginx
