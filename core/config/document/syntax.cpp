#include "core/config/document/syntax.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "core/config/storage/files.h"

namespace headgate {

Syntax syntaxOf(std::string_view fileName, std::string_view text)
{
    const std::string name = lowerCased(fileName);
    if (name.ends_with(".yaml") || name.ends_with(".yml"))
        return Syntax::Yaml;
    if (name.ends_with(".json") || name.ends_with(".jsonc"))
        return Syntax::Json;
    text = trimmed(text);
    return text.empty() || text[0] == '{' || text[0] == '/' ? Syntax::Json : Syntax::Yaml;
}

Result<Node> readDocument(std::string_view bytes, const std::string &fileName)
{
    const Result<std::string> text = decodeText(bytes);
    if (!text)
        return text.error().in(fileName);
    if (trimmed(*text).empty())
        return Error{"the file is empty", Position{}, fileName};
    Result<Node> root =
        syntaxOf(fileName, *text) == Syntax::Json ? readJson(*text, JsonDialect::Lenient) : readYaml(*text);
    if (!root)
        return root.error().in(fileName);
    return root;
}

Result<Node> loadDocument(const std::string &path)
{
    const Result<std::string> bytes = readFile(path);
    if (!bytes)
        return bytes.error();
    return readDocument(*bytes, path);
}

std::string writeDocument(const Node &root, Syntax syntax)
{
    return syntax == Syntax::Json ? writeJson(root) : writeYaml(root);
}

} // namespace headgate
