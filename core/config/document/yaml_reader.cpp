#include "core/base/line_index.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/tree_builder.h"
#include "core/config/document/yaml.h"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/exceptions.h>
#include <yaml-cpp/parser.h>

#include <map>
#include <sstream>
#include <unordered_set>
#include <utility>

namespace headgate {
namespace {

using Kind = Node::Kind;

/// How much aliases may copy in all, so that a small file cannot expand without bound.
constexpr std::size_t maxAliasedBytes = 64 << 20;

std::size_t bytesOf(const Node &node)
{
    std::size_t bytes = sizeof(Node) + node.text.size() + node.name.size();
    for (const Node &child : node.children)
        bytes += bytesOf(child);
    return bytes;
}

std::size_t depthOf(const Node &node)
{
    std::size_t depth = 0;
    for (const Node &child : node.children)
        depth = std::max(depth, depthOf(child));
    return node.isContainer() ? depth + 1 : 0;
}

Node plainScalar(const std::string &text)
{
    if (equalsIgnoringCase(text, "true") || equalsIgnoringCase(text, "false"))
        return {Kind::Boolean, lowerCased(text)};
    // A number is one only if JSON can spell it so; `007` stays text, which a field may still read as 7.
    if (parseNumber(text) && readJson(text, JsonDialect::Strict))
        return {Kind::Number, text};
    return Node::ofText(text);
}

class YamlEvents : public YAML::EventHandler {
public:
    explicit YamlEvents(std::string_view text) : m_lines(text) {}

    void OnDocumentStart(const YAML::Mark & /*mark*/) override {}
    void OnDocumentEnd() override {}
    void OnNull(const YAML::Mark &mark, YAML::anchor_t anchor) override { add({}, mark, anchor); }

    void OnScalar(const YAML::Mark &mark, const std::string &tag, YAML::anchor_t anchor,
                  const std::string &text) override
    {
        lastQuoted = tag == "?" ? std::nullopt : std::optional(positionOf(mark));
        if (tag == "?" && text == "<<" && tree.expectsKey())
            m_merges.back() = true;
        add(tag == "?" && !tree.expectsKey() ? plainScalar(text) : Node::ofText(text), mark, anchor);
    }

    void OnAlias(const YAML::Mark &mark, YAML::anchor_t anchor) override
    {
        const auto found = m_anchors.find(anchor);
        if (found == m_anchors.end())
            require(tree.fail("an alias cannot stand inside its own anchor", positionOf(mark)));
        countCopy(found->second, positionOf(mark));
        if (m_openAnchors.size() + depthOf(found->second) > TreeBuilder::deepestNesting)
            require(tree.fail(concat("values are nested more than ", TreeBuilder::deepestNesting, " deep"),
                              positionOf(mark)));
        add(found->second, mark, YAML::NullAnchor);
    }

    void OnSequenceStart(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                         YAML::EmitterStyle::value /*style*/) override
    {
        open(Kind::List, mark, anchor);
    }

    void OnMapStart(const YAML::Mark &mark, const std::string & /*tag*/, YAML::anchor_t anchor,
                    YAML::EmitterStyle::value /*style*/) override
    {
        open(Kind::Map, mark, anchor);
    }

    void OnSequenceEnd() override { close(); }

    void OnMapEnd() override
    {
        if (m_merges.back())
            expandMerges(tree.current());
        close();
    }

    Position positionOf(const YAML::Mark &mark) { return m_lines.at(std::max(mark.pos, 0)); }

    TreeBuilder tree;
    std::optional<Position> lastQuoted; ///< Of the last scalar, unless that is plain.

private:
    /// An exception is the only way to stop yaml-cpp. The tree has the error.
    static void require(bool fine)
    {
        if (!fine)
            throw YAML::Exception(YAML::Mark::null_mark(), {});
    }

    void countCopy(const Node &node, Position position)
    {
        m_aliasedBytes += bytesOf(node);
        if (m_aliasedBytes > maxAliasedBytes)
            require(
                tree.fail(concat("aliases expand to more than ", maxAliasedBytes >> 20, " MB"), position));
    }

    void remember(YAML::anchor_t anchor, const Node &node)
    {
        if (anchor == YAML::NullAnchor)
            return;
        countCopy(node, node.position);
        m_anchors[anchor] = node;
    }

    void add(Node node, const YAML::Mark &mark, YAML::anchor_t anchor)
    {
        node.position = positionOf(mark);
        remember(anchor, node);
        require(tree.expectsKey() && node.isScalar() ? tree.key(node.text, node.position)
                                                     : tree.value(std::move(node)));
    }

    void open(Kind kind, const YAML::Mark &mark, YAML::anchor_t anchor)
    {
        m_openAnchors.push_back(anchor);
        m_merges.push_back(false);
        require(tree.open(kind, positionOf(mark)));
    }

    void close()
    {
        remember(m_openAnchors.back(), tree.current());
        m_openAnchors.pop_back();
        m_merges.pop_back();
        require(tree.close());
    }

    void expandMerges(Node &map)
    {
        const Node merged = std::as_const(map)["<<"];
        map.remove("<<");
        if (merged.items().empty())
            return;
        std::unordered_set<std::string> names;
        for (const Node &member : map.children)
            names.insert(member.name);
        for (const Node &source : merged.kind == Kind::Map ? std::span(&merged, 1) : merged.items()) {
            if (source.kind != Kind::Map)
                require(tree.fail("<< merges a map, or a list of maps", source.position));
            for (const Node &member : source.children) {
                if (names.insert(member.name).second)
                    map.children.push_back(member);
            }
        }
    }

    LineIndex m_lines;
    std::map<YAML::anchor_t, Node> m_anchors;
    std::vector<YAML::anchor_t> m_openAnchors;
    std::vector<bool> m_merges; ///< For each open container, whether it has a `<<` without quotation marks.
    std::size_t m_aliasedBytes = 0;
};

std::string explanationOf(const YAML::Exception &error, std::string_view text, Position position)
{
    for (int line = 1; line < position.line; ++line)
        takeUntil(text, '\n');
    const bool hasTab = contains(text.substr(0, text.find_first_not_of(" \t")), '\t');
    return hasTab ? "YAML is indented with spaces, and this line has a tab"
                  : concat("this is not valid YAML: ", error.msg,
                           contains(takeUntil(text, '\n'), '$')
                               ? ". Inside braces or brackets, text with ${…} needs quotation marks."
                               : ". Text that starts with * or [, or has a colon and a space, needs "
                                 "quotation marks.");
}

/// yaml-cpp notices a quotation that runs to the end of the file only if no white space comes last.
bool endsInQuotation(std::string_view text)
{
    text = text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
    std::istringstream stream{std::string(text)};
    YamlEvents events(text);
    try {
        YAML::Parser(stream).HandleNextDocument(events);
    } catch (const YAML::Exception &error) {
        return error.msg == YAML::ErrorMsg::EOF_IN_SCALAR;
    }
    return false;
}

/// yaml-cpp reads ahead to where a bracket closes, with hundreds of bytes for each one that is still open.
std::optional<std::size_t> findEndlessBrackets(std::string_view text)
{
    constexpr int maxOpen = 10'000;
    int open = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if ((text[at] == ']' || text[at] == '}') && open > 0)
            --open;
        else if ((text[at] == '[' || text[at] == '{') && ++open > maxOpen)
            return at;
    }
    return std::nullopt;
}

} // namespace

Result<Node> readYaml(std::string_view text)
{
    if (const std::optional<std::size_t> at = findEndlessBrackets(text))
        return Error{concat("values are nested more than ", TreeBuilder::deepestNesting, " deep"),
                     LineIndex(text).at(*at)};
    std::istringstream stream{std::string(text)};
    YamlEvents first(text);
    YamlEvents second(text);
    try {
        YAML::Parser parser(stream);
        parser.HandleNextDocument(first);
        if (first.lastQuoted && endsInQuotation(text))
            first.tree.fail("this quotation mark is never closed", *first.lastQuoted);
        if (parser.HandleNextDocument(second)) {
            if (const Result<Node> extra = second.tree.finish(); extra && extra->kind != Kind::Null)
                first.tree.fail("a second document starts here, and a file holds only one", extra->position);
        }
    } catch (const YAML::Exception &error) {
        if (second.tree.error())
            return *second.tree.error();
        const Position position = first.positionOf(error.mark);
        // Text copied from a web page has these, and the parser stumbles only further on.
        const std::size_t noBreak = text.find(":\xc2\xa0");
        if (noBreak != std::string_view::npos && std::cmp_less_equal(noBreak, error.mark.pos))
            first.tree.fail("a no-break space follows this colon. Type a plain space.",
                            LineIndex(text).at(noBreak));
        first.tree.fail(explanationOf(error, text, position), position);
    }
    return first.tree.finish();
}

} // namespace headgate
