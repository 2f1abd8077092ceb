// A JSON or YAML file in any encoding. Its first character chooses the syntax, as for a file with no
// extension.
#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/document/revision.h"
#include "core/config/document/syntax.h"
#include "tests/fuzz/fuzzing.h"

namespace headgate {
namespace {

void checkSaving(const Node &root, const std::string &fileName)
{
    const std::string saved = writeDocument(root, syntaxOf(fileName));
    const Node again = accepted(readDocument(saved, fileName), "a saved document can be read", saved);
    check(again == root, "a saved document reads back the same",
          concat(saved, " of ", writeCompactJson(root)));
}

/// Takes the first three values of a container for three versions of one document.
void checkMerging(const Node &root)
{
    if (root.children.size() < 3)
        return;
    const Node &base = root.children[0];
    const Node &mine = root.children[1];
    const Node &theirs = root.children[2];
    check(differencesBetween(base, mine).empty() == (base == mine),
          "only equal documents have no difference");
    check(merged(base, mine, base) == mine, "a merge keeps my edits");
    check(merged(base, base, theirs) == theirs, "a merge keeps their edits");
    const std::string all = writeCompactJson(merged(base, mine, theirs));
    accepted(readJson(all, JsonDialect::Strict), "a merge gives a valid document", all);
}

/// Turns the entries of every list and map by one place, drops one, and adds one.
void stir(Node &node)
{
    for (Node &child : node.children)
        stir(child);
    if (node.children.size() > 1)
        std::rotate(node.children.begin(), node.children.begin() + 1, node.children.end());
    if (node.children.size() > 2)
        node.children.pop_back();
    if (node.kind == Node::Kind::Map)
        node.set("added", Node::ofMap({{"list", Node::ofList({Node::ofInteger(1)})}}));
}

void checkRevising(std::string_view input, const Node &root)
{
    check(accepted(reviseDocument(input, "file", root), "no edit can always be made", input) == input,
          "no edit changes no byte");
    Node wanted = root;
    stir(wanted);
    if (const Result<std::string> revised = reviseDocument(input, "file", wanted)) {
        const Node again =
            accepted(readDocument(*revised, "file"), "a revised document can be read", *revised);
        check(again == wanted || revised->find('<') != std::string::npos,
              "a revised document reads as wanted", *revised);
    }
}

} // namespace

void fuzz(std::string_view input)
{
    if (const Result<std::string> text = decodeText(input); isAccepted(text))
        check(isUtf8(*text) && !contains(*text, '\r'), "decoded text is UTF-8 with LF line ends", *text);

    const Result<Node> root = readDocument(input, "file");
    if (!isAccepted(root))
        return check(root.error().position.has_value(), "an error says where it is", root.error().text());
    checkSaving(*root, "file.json");
    checkSaving(*root, "file.yaml");
    checkMerging(*root);
    checkRevising(input, *root);
}

} // namespace headgate
