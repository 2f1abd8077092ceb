#include "core/config/document/comments.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/syntax.h"

namespace headgate {

bool hasComments(std::string_view bytes, const std::string &fileName)
{
    const Result<std::string> decoded = decodeText(bytes);
    const std::string_view text = decoded ? *decoded : bytes;
    const bool isYaml = syntaxOf(fileName, text) == Syntax::Yaml;

    // Only the parser knows a comment from a string. So each sign that could open one gets a mark, and a
    // mark that is missing from the tree stood in a comment.
    std::string marked;
    std::vector<std::string> marks;
    for (const char c : text) {
        marked += c;
        if (isYaml ? c == '#' : marked.ends_with("//") || marked.ends_with("/*"))
            marked += marks.emplace_back(concat("~mark", marks.size(), '~'));
    }
    if (marks.empty())
        return false;
    const Result<Node> root = readDocument(marked, fileName);
    if (!root)
        return true;
    const std::string kept = writeCompactJson(*root);
    return std::any_of(marks.begin(), marks.end(),
                       [&kept](const std::string &mark) { return kept.find(mark) == std::string::npos; });
}

} // namespace headgate
