#include "core/config/document/revision.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/document/entry_sequence.h"
#include "core/config/document/pairing.h"

#include <QStringDecoder>
#include <QStringEncoder>

namespace headgate {
namespace {

using Style = Layout::Style;

/// What to do where a YAML alias or merge gives another value than is wanted.
enum class Shared { Leave, SpellOut };

/// Equal but for the order of maps.
bool haveSameValues(const Node &a, const Node &b)
{
    if (a.kind != b.kind || a.text != b.text || a.children.size() != b.children.size())
        return false;
    for (std::size_t i = 0; i < a.children.size(); ++i) {
        const Node &child = a.children[i];
        const Node *other = b.children[i].name == child.name ? &b.children[i] : b.find(child.name);
        if (!other || !haveSameValues(child, *other))
            return false;
    }
    return true;
}

/// The members that a map must spell out, or none if it can no longer use its merge.
std::optional<std::vector<Node>> besideMerge(std::span<const Node> mergedIn, const Node &wanted,
                                             Shared shared)
{
    std::vector<Node> own = wanted.children;
    for (const Node &member : mergedIn) {
        const Node *kept = wanted.find(member.name);
        if (!kept && shared == Shared::SpellOut)
            return std::nullopt;
        if (shared == Shared::Leave || haveSameValues(member, *kept))
            std::erase_if(own, [&member](const Node &each) { return each.name == member.name; });
    }
    return own;
}

class Reviser {
public:
    Reviser(const SourceText &text, const Layout &root, Shared shared)
        : m_text(text), m_root(root), m_shared(shared), m_writer(text, root)
    {
    }

    [[nodiscard]] std::string document(const Node &value, const Node &wanted) const
    {
        return concat(m_text.between(0, m_root.lead),
                      isEditable(m_root, value, wanted) ? withEntriesRevised(m_root, value, wanted)
                                                        : m_writer.inFlow(wanted, ""),
                      m_text.between(m_root.end, m_text.size()));
    }

private:
    /// Whether it is a list or a map that can be edited entry by entry.
    [[nodiscard]] bool isEditable(const Layout &at, const Node &value, const Node &wanted) const
    {
        if (value.kind != wanted.kind)
            return false;
        if (at.style == Style::Flow)
            return !trimmed(m_text.between(at.begin + 1, at.end - 1)).empty();
        return at.style == Style::Block && !wanted.children.empty();
    }

    /// From `lead` to `end`.
    [[nodiscard]] std::string withEntriesRevised(const Layout &at, const Node &value,
                                                 const Node &wanted) const
    {
        const bool isMap = value.kind == Node::Kind::Map;
        std::vector<std::size_t> places;
        for (const Layout &child : at.children) {
            if (!child.isMerge)
                places.push_back(&child - at.children.data());
        }
        const std::span<const Node> own = std::span(value.children).first(places.size());
        const auto beside = besideMerge(std::span(value.children).subspan(own.size()), wanted, m_shared);
        const std::vector<Node> &entries = beside ? *beside : wanted.children;
        const Pairing origins = originsOf(own, entries, isMap);
        const std::vector<bool> unmoved = unmovedOf(origins);

        EntrySequence sequence(m_text, m_writer, at, beside.has_value());
        for (std::size_t i = 0; i < entries.size(); ++i) {
            if (origins[i] && !unmoved[i])
                sequence.moveAway(places[*origins[i]]);
        }
        for (std::size_t i = 0; i < entries.size(); ++i) {
            if (!origins[i]) {
                sequence.add(newEntry(at, entries[i], isMap, sequence));
                continue;
            }
            const std::size_t place = places[*origins[i]];
            const std::string text = entry(at, at.children[place], own[*origins[i]], entries[i]);
            unmoved[i] ? sequence.keep(place, text) : sequence.moveHere(place, text);
        }
        return sequence.finish();
    }

    /// It takes after the last entry, in its quotation marks and in being on one line.
    [[nodiscard]] std::string newEntry(const Layout &parent, const Node &value, bool isMember,
                                       const EntrySequence &sequence) const
    {
        const Layout *model = parent.children.empty() ? nullptr : &parent.children.back();
        const char quote = model && !isMember ? m_text[model->begin] : '\0';
        if (parent.style == Style::Flow) {
            return (isMember ? m_writer.key(value.name) + ": " : "") +
                   (sequence.isInLines() && value.isContainer() ? m_writer.inFlow(value, sequence.indent())
                                                                : m_writer.onOneLine(value, quote));
        }
        const bool isOnOneLine = !ValueWriter::isBlock(value) ||
                                 (model && m_text[model->begin] == '{' && !model->children.empty());
        return (isMember ? m_writer.key(value.name) + ':' : "-") +
               (isOnOneLine ? ' ' + m_writer.onOneLine(value, quote)
                            : m_writer.inBlock(value, sequence.indent().size(), !isMember));
    }

    /// From `entry` to `end`, or to `tail` in a block.
    [[nodiscard]] std::string entry(const Layout &parent, const Layout &at, const Node &value,
                                    const Node &wanted) const
    {
        const bool isInBlock = parent.style == Style::Block;
        const std::string head =
            value.name == wanted.name
                ? std::string(m_text.between(at.entry, at.lead))
                : concat(m_writer.key(wanted.name, m_text[at.entry]), m_text.between(at.keyEnd, at.lead));
        const std::string_view rest = m_text.between(at.end, isInBlock ? at.tail : at.end);
        if (at.style == Style::Alias ? m_shared == Shared::Leave || haveSameValues(value, wanted)
                                     : value == wanted)
            return concat(head, m_text.between(at.lead, at.end), rest);
        if (isEditable(at, value, wanted))
            return concat(head, withEntriesRevised(at, value, wanted), rest);
        if (isInBlock && (at.style == Style::Block || ValueWriter::isBlock(wanted)))
            return head + replacedBlock(at, wanted);

        const std::string_view space = m_text.between(at.lead, at.begin);
        const bool needsSpace = m_text.isYaml() && space.empty() && !head.empty();
        const bool isInLines = m_text.lineStart(at.entry) > parent.begin;
        return concat(head, needsSpace ? " " : space,
                      isInLines && wanted.isContainer() ? m_writer.inFlow(wanted, m_text.indentAt(at.entry))
                                                        : m_writer.onOneLine(wanted, m_text[at.begin]),
                      rest);
    }

    /// From `lead` to `tail`. The comment on the entry's first line stays there.
    [[nodiscard]] std::string replacedBlock(const Layout &at, const Node &wanted) const
    {
        const SourceText &text = m_text;
        const bool isAfterDash = at.keyEnd == at.entry && at.lead == at.entry + 1;
        const std::string value = m_writer.inBlock(wanted, text.column(at.entry), isAfterDash);
        const std::size_t from = at.end <= text.lineEnd(at.lead) ? at.end : at.lead;
        const std::size_t firstLine = std::min(value.find_first_of("\r\n"), value.size());
        return concat(value.substr(0, firstLine), text.between(from, text.afterLineComment(from)),
                      value.substr(firstLine), text.between(text.lineEnd(at.end), at.tail));
    }

    const SourceText &m_text;
    const Layout &m_root;
    Shared m_shared;
    ValueWriter m_writer;
};

/// A byte order mark is a character like any other here.
std::string transcoded(std::string_view bytes, QStringConverter::Encoding from, QStringConverter::Encoding to)
{
    const QString text =
        QStringDecoder(from, QStringConverter::Flag::ConvertInitialBom)(QByteArrayView(bytes));
    return QByteArray(QStringEncoder(to)(text)).toStdString();
}

} // namespace

Result<std::string> reviseDocument(std::string_view bytes, const std::string &fileName, const Node &wanted)
{
    Result<Node> value = readDocument(bytes, fileName);
    if (!value)
        return value.error();
    std::string result(bytes);
    const QStringConverter::Encoding encoding = encodingOf(bytes);
    std::string text = transcoded(bytes, encoding, QStringConverter::Utf8);
    if (*value != wanted && transcoded(text, QStringConverter::Utf8, encoding) != bytes)
        return Error{.message = "the file has bytes that are no text. Save it as UTF-8.", .file = fileName};
    std::string mark;
    while (text.starts_with(byteOrderMark)) {
        mark += byteOrderMark;
        text.erase(0, byteOrderMark.size());
    }

    // An edit under a YAML anchor shows at its aliases too, so only later rounds see to those.
    constexpr int maxRounds = 8;
    for (int round = 0; round < maxRounds && *value != wanted; ++round) {
        const SourceText source(text, syntaxOf(fileName, text));
        const Result<Layout> layout = layoutOf(source, *value);
        if (!layout)
            return layout.error().in(fileName);
        std::string revised =
            Reviser(source, *layout, round == 0 ? Shared::Leave : Shared::SpellOut).document(*value, wanted);
        if (revised == text && round > 0)
            break;
        text = std::move(revised);
        result = transcoded(mark + text, QStringConverter::Utf8, encoding);
        if (value = readDocument(result, fileName); !value)
            break;
    }
    if (!value || !haveSameValues(*value, wanted)) {
        return Error{.message = "the change cannot be made in place, as when it removes or moves a YAML "
                                "anchor that is in use",
                     .file = fileName};
    }
    return result;
}

} // namespace headgate
