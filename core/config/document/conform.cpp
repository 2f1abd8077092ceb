#include "core/base/text.h"
#include "core/config/document/format_version.h"
#include "core/config/document/rejection.h"
#include "core/config/document/shape.h"

#include <cmath>

namespace headgate {
namespace {

using Kind = Node::Kind;

std::string described(const Node &node)
{
    if (node.isScalar())
        return node.kind == Kind::Text ? inQuotes(node.text) : node.text;
    return node.kind == Kind::List ? "a list" : node.kind == Kind::Map ? "a set of fields" : "empty";
}

[[noreturn]] void mismatch(const Node &node, const std::string &subject, std::string_view expected,
                           std::string_view hint = {})
{
    reject(node, concat(subject, " must be ", expected, ", but is ", described(node), hint));
}

void become(Node &node, Kind kind, std::string text)
{
    node.kind = kind;
    node.text = std::move(text);
}

/// The word that `text` spells, in any letter case and with `_`, `-` or a space between its parts.
const std::string *wordFor(std::string_view text, const std::vector<std::string> &words)
{
    const auto skeleton = [](std::string_view word) {
        std::string letters = lowerCased(word);
        std::erase_if(letters, [](char c) { return c == '-' || c == '_' || c == ' '; });
        return letters;
    };
    for (const std::string &word : words) {
        if (skeleton(word) == skeleton(text))
            return &word;
    }
    return nullptr;
}

std::optional<double> numberIn(const Node &node)
{
    std::string digits(trimmed(node.text));
    if (digits.starts_with('+'))
        digits.erase(0, 1);
    std::erase(digits, '_');
    return parseNumber(digits);
}

void conformInteger(Node &node, const Shape &shape, const std::string &subject)
{
    if (const std::string *word = wordFor(node.text, shape.words))
        return become(node, Kind::Text, *word);
    if (const std::optional<int> percent = shape.takesPercent ? percentIn(node) : std::nullopt)
        return become(node, Kind::Text, concat(*percent, '%'));
    const std::optional<double> number = numberIn(node);
    // "1.000" is a thousand in much of the world, and one elsewhere.
    const std::string_view written = trimmed(node.text);
    const std::size_t dot = written.find('.');
    const bool ambiguous = dot <= 3 && written.size() == dot + 4 && written.ends_with(".000");
    if (!number || ambiguous || *number != std::trunc(*number) || *number < static_cast<double>(shape.min) ||
        *number > static_cast<double>(shape.max)) {
        std::string expected = shape.min == shape.max
                                   ? concat(shape.min)
                                   : concat("a whole number from ", shape.min, " to ", shape.max);
        for (const std::string &word : shape.words)
            append(expected, " or ", inQuotes(word));
        expected += shape.takesPercent ? ", or a percentage from 1% to 100%" : "";
        mismatch(node, subject, expected,
                 ambiguous || contains(node.text, ',') ? ". Write it without separators." : "");
    }
    become(node, Kind::Number, concat(static_cast<std::int64_t>(*number)));
}

void conformBoolean(Node &node, const std::string &subject)
{
    const std::string word = lowerCased(trimmed(node.text));
    const bool yes = contains(std::array{"true", "yes", "on", "1"}, word);
    if (!yes && !contains(std::array{"false", "no", "off", "0"}, word))
        mismatch(node, subject, "true or false");
    become(node, Kind::Boolean, yes ? "true" : "false");
}

void conformDuration(Node &node, Duration shortest, const std::string &subject)
{
    const std::optional<Duration> duration = parseDuration(node.text);
    if (!duration || *duration < shortest)
        mismatch(node, subject,
                 concat("a duration from ", formatDuration(shortest),
                        " to 3650d, such as 500ms, 60s, 5m, 1h or 1d"));
    const std::size_t unit = node.text.find_first_not_of("0123456789");
    const bool isUsual =
        unit != std::string::npos && contains(std::array{"ms", "s", "m", "h", "d"}, node.text.substr(unit));
    const bool inSeconds = parseNumber(trimmed(node.text)) && *duration % 1s == 0s;
    become(node, Kind::Text,
           isUsual     ? node.text
           : inSeconds ? concat(*duration / 1s, 's')
                       : formatDuration(*duration));
}

void conformNode(Node &node, const Shape &shape, const std::string &subject);

void conformRecord(Node &node, const Shape &shape, const std::string &subject)
{
    for (const Node &member : node.children) {
        if (shape.field(member.name))
            continue;
        std::vector<std::string> known;
        known.reserve(shape.fields.size());
        for (const Field &field : shape.fields)
            known.push_back(field.name);
        rejectName(member, unknownField(member.name, known));
    }
    std::erase_if(node.children, [](const Node &member) { return member.kind == Kind::Null; });
    for (const Field &field : shape.fields) {
        if (Node *member = node.find(field.name))
            conformNode(*member, field.shape, inQuotes(field.name));
        else if (field.presence == Presence::Required)
            rejectName(node, concat(subject, " lacks the field ", inQuotes(field.name)));
    }
}

void conformNode(Node &node, const Shape &shape, const std::string &subject)
{
    switch (shape.kind) {
    case Shape::Kind::Any:
        return;
    case Shape::Kind::Text:
        if (!node.isScalar())
            mismatch(node, subject, "text");
        return become(node, Kind::Text,
                      shape.spelling ? orReject(node, shape.spelling(trimmed(node.text))) : node.text);
    case Shape::Kind::Integer:
        return conformInteger(node, shape, subject);
    case Shape::Kind::Number:
        if (const std::optional<double> number = numberIn(node))
            return become(node, Kind::Number, formatNumber(*number));
        mismatch(node, subject, "a number");
    case Shape::Kind::Boolean:
        return conformBoolean(node, subject);
    case Shape::Kind::Duration:
        return conformDuration(node, Duration(shape.min), subject);
    case Shape::Kind::Choice:
        if (const std::string *word = wordFor(trimmed(node.text), shape.words))
            return become(node, Kind::Text, *word);
        mismatch(node, subject, "one of " + joined(shape.words, ", "), didYouMean(node.text, shape.words));
    case Shape::Kind::List:
        if (node.isScalar() && shape.parts[0].kind != Shape::Kind::Record)
            return conformNode(node, shape.parts[0], subject);
        if (node.kind != Kind::List)
            mismatch(node, subject, "a list");
        for (Node &item : node.children)
            conformNode(item, shape.parts[0],
                        concat("item ", &item - node.children.data() + 1, " of ", subject));
        return;
    case Shape::Kind::Either:
        return conformNode(node, shape.parts[node.kind == Kind::Map ? 1 : 0], subject);
    case Shape::Kind::Map:
    case Shape::Kind::Record:
        if (node.kind == Kind::Null)
            node.kind = Kind::Map;
        if (node.kind != Kind::Map)
            mismatch(node, subject, "a set of named fields");
        if (shape.kind == Shape::Kind::Record)
            return conformRecord(node, shape, subject);
        for (Node &member : node.children)
            conformNode(member, shape.parts[0], inQuotes(member.name));
    }
}

} // namespace

Result<Node> conform(Node root, const Shape &shape)
{
    if (const Field *version = shape.field("version")) {
        if (const Status known = checkNotNewer(root, version->shape.max); !known)
            return known.error();
    }
    return readingOf(root, [&] {
        conformNode(root, shape, "the file");
        return std::move(root);
    });
}

} // namespace headgate
