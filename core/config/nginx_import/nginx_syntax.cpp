#include "core/config/nginx_import/nginx_syntax.h"

#include "core/base/encoding.h"
#include "core/base/line_index.h"
#include "core/base/text.h"
#include "core/config/storage/files.h"

#include <glob.h>

namespace headgate::nginx {
namespace {

constexpr int deepestNesting = 64;

std::vector<std::string> filesMatching(const std::string &pattern)
{
    glob_t found{};
    std::vector<std::string> paths;
    if (glob(pattern.c_str(), 0, nullptr, &found) ==
        0) // NOLINT(concurrency-mt-unsafe): only with GLOB_TILDE.
        paths.assign(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    return paths;
}

std::string decoded(const std::string &bytes, const std::string &path)
{
    Result<std::string> text = decodeText(bytes);
    if (text)
        return *std::move(text);
    if (contains(bytes, '\0'))
        throw Mistake{text.error().in(path)};
    // nginx reads bytes, so a comment may be in any encoding.
    return bytes;
}

class Parser {
public:
    /// `root` is the file beside which a relative `include` is found.
    Parser(std::string path, const std::string &bytes, std::string root, Notes &notes)
        : m_path(std::move(path)), m_root(std::move(root)), m_text(decoded(bytes, m_path)), m_lines(m_text),
          m_notes(notes)
    {
    }

    /// Reads into `owner` up to its closing brace, or else to the end of the file.
    void readBlock(Directive &owner, bool isBraced, int depth)
    {
        while (skipBlanks() && m_text[m_at] != '}') {
            Directive directive = readDirective();
            if (depth > deepestNesting)
                fail(directive, "blocks or includes nest too deeply. Does a file include itself?");
            const bool opensBlock = m_text[m_at++] == '{';
            if (opensBlock && directive.name.ends_with("_by_lua_block"))
                skipScript(directive);
            else if (opensBlock)
                readBlock(directive, true, depth + 1);
            if (directive.name == "include")
                include(directive, owner, depth + 1);
            else
                owner.block.push_back(std::move(directive));
        }
        if (isBraced && m_at == m_text.size())
            fail(owner, concat("the block of ", inQuotes(owner.name), " has no closing }"));
        if (!isBraced && m_at < m_text.size())
            fail(here(), "this } closes no block");
        ++m_at;
    }

private:
    Directive here() { return {m_path, m_lines.at(m_at)}; }

    /// Whether anything follows the spaces and comments.
    bool skipBlanks()
    {
        while (m_at < m_text.size() && (isSpace(m_text[m_at]) || m_text[m_at] == '#'))
            m_at = m_text[m_at] == '#' ? std::min(m_text.find('\n', m_at), m_text.size()) : m_at + 1;
        return m_at < m_text.size();
    }

    /// Stops at its semicolon or opening brace.
    Directive readDirective()
    {
        Directive directive = here();
        if (m_text[m_at] == ';' || m_text[m_at] == '{')
            fail(directive, concat("a directive is missing before this ", m_text[m_at]));
        directive.name = readWord().text;
        while (skipBlanks() && m_text[m_at] != '}') {
            if (m_text[m_at] == ';' || m_text[m_at] == '{')
                return directive;
            const Word &word = directive.arguments.emplace_back(readWord());
            // Most directives are passed over, and must not take a limit along.
            const bool matters =
                word.text.starts_with("limit_req") || word.text.starts_with("limit_conn") ||
                contains(std::array{"location", "server", "server_name", "include"}, word.text);
            if (matters && word.position.line > directive.position.line)
                break;
        }
        fail(directive, concat(inQuotes(directive.name), " does not end with a semicolon"));
    }

    Word readWord()
    {
        const Directive start = here();
        Word word{.position = start.position};
        const char quote = m_text[m_at] == '"' || m_text[m_at] == '\'' ? m_text[m_at++] : '\0';
        for (; m_at < m_text.size(); ++m_at) {
            const char c = m_text[m_at];
            if (quote ? c == quote : isSpace(c) || c == ';' || (c == '{' && !word.text.ends_with('$')))
                break;
            if (c == '\\' && m_at + 1 < m_text.size() && !contains(std::string_view("\"'\\"), m_text[++m_at]))
                word.text += c;
            word.text += m_text[m_at];
        }
        if (quote && m_at++ == m_text.size())
            fail(start, "this quotation mark is never closed");
        return word;
    }

    void skipScript(const Directive &directive)
    {
        for (int open = 1; open > 0; ++m_at) {
            m_at = m_text.find_first_of("{}\"'-", m_at);
            if (m_at == std::string::npos)
                fail(directive, concat("the block of ", inQuotes(directive.name), " has no closing }"));
            const char c = m_text[m_at];
            if (c == '{' || c == '}')
                open += c == '{' ? 1 : -1;
            else if (c != '-' || m_text.compare(m_at, 2, "--") == 0)
                skipLuaText(c == '-' ? '\n' : c);
        }
    }

    /// To the end of a string or a comment, which is on the same line.
    void skipLuaText(char end)
    {
        for (++m_at; m_at < m_text.size() && m_text[m_at] != end && m_text[m_at] != '\n'; ++m_at)
            m_at += m_text[m_at] == '\\' && end != '\n' ? 1 : 0;
    }

    void include(const Directive &directive, Directive &owner, int depth)
    {
        if (directive.arguments.size() != 1)
            fail(directive, "include takes one file or pattern");
        const std::vector<std::string> paths =
            filesMatching(resolveBeside(m_root, directive.arguments[0].text));
        if (paths.empty())
            m_notes.add(directive, concat("no file matches ", inQuotes(directive.argument(0)),
                                          ", so any limits in it are left out"));
        for (const std::string &path : paths) {
            const Result<std::string> bytes = readFile(path);
            if (!bytes)
                fail(directive, directive.arguments[0], bytes.error().text());
            Parser(path, *bytes, m_root, m_notes).readBlock(owner, false, depth);
        }
    }

    std::string m_path;
    std::string m_root;
    std::string m_text;
    LineIndex m_lines;
    Notes &m_notes;
    std::size_t m_at = 0;
};

} // namespace

std::string_view Directive::argument(std::size_t index) const
{
    return index < arguments.size() ? std::string_view(arguments[index].text) : std::string_view();
}

const Directive *Directive::find(std::string_view inner) const
{
    const std::vector<const Directive *> found = all(inner);
    return found.empty() ? nullptr : found.front();
}

std::vector<const Directive *> Directive::all(std::string_view inner) const
{
    std::vector<const Directive *> found;
    for (const Directive &directive : block) {
        if (directive.name == inner)
            found.push_back(&directive);
    }
    return found;
}

void fail(const Directive &directive, std::string message)
{
    throw Mistake{{std::move(message), directive.position, directive.file}};
}

void fail(const Directive &directive, const Word &word, std::string message)
{
    throw Mistake{{std::move(message), word.position, directive.file}};
}

void Notes::add(const Directive &directive, std::string message)
{
    ImportNote note{directive.file, directive.position.line, std::move(message)};
    if (!contains(m_notes, note))
        m_notes.push_back(std::move(note));
}

std::vector<ImportNote> Notes::sorted() const
{
    std::vector<ImportNote> notes = m_notes;
    std::stable_sort(notes.begin(), notes.end(), [](const ImportNote &a, const ImportNote &b) {
        return std::tie(a.file, a.line) < std::tie(b.file, b.line);
    });
    return notes;
}

Directive loadConfiguration(const std::string &path, Notes &notes)
{
    const Result<std::string> bytes = readFile(path);
    if (!bytes)
        throw Mistake{bytes.error()};
    Directive root{.file = path};
    Parser(path, *bytes, path, notes).readBlock(root, false, 0);
    if (root.block.empty())
        fail(root, "the file has no directives");
    return root;
}

} // namespace headgate::nginx
