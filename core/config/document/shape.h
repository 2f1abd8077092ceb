// What a document may hold. One table of shapes drives validation, the schema and the forms.
#pragma once

#include "core/base/duration.h"
#include "core/config/document/node.h"

#include <functional>

namespace headgate {

struct Field;

struct Shape {
    enum class Kind {
        Any,
        Text,
        Integer,
        Number,
        Boolean,
        Duration,
        Choice,
        List,   ///< Of `parts[0]`. One value stands for a list of one.
        Map,    ///< From names of the user's choosing to `parts[0]`.
        Record, ///< Known `fields`.
        Either, ///< `parts[0]` for a scalar or a list, and the record `parts[1]` for a map.
    };
    /// Checks a text, and returns its usual spelling.
    using Spelling = std::function<Result<std::string>(std::string_view)>;

    Kind kind = Kind::Any;
    std::int64_t min = 0; ///< For a duration, in microseconds.
    std::int64_t max = 0;
    std::vector<std::string> words; ///< A choice's values, or words that may stand in for an integer.
    Spelling spelling;
    std::vector<Shape> parts;
    std::vector<Field> fields;
    bool takesPercent = false; ///< For an integer: `80%` may stand in its place.

    static Shape text(Spelling spelling = {});
    static Shape integer(std::int64_t min, std::int64_t max, std::vector<std::string> words = {});
    static Shape number();
    static Shape boolean();
    static Shape duration(Duration shortest = 1ms);
    static Shape choice(std::vector<std::string> words);
    static Shape listOf(Shape item);
    static Shape mapOf(Shape value);
    static Shape record(std::vector<Field> fields);
    static Shape either(Shape simple, Shape record);

    /// A text that `Parsed::parse` accepts.
    template <typename Parsed>
    static Shape textOf()
    {
        return text([](std::string_view written) -> Result<std::string> {
            if (const auto parsed = Parsed::parse(written); !parsed)
                return parsed.error();
            return std::string(written);
        });
    }

    [[nodiscard]] const Field *field(std::string_view name) const;
};

enum class Presence { Optional, Required };

struct Field {
    std::string name;
    Shape shape;
    std::string help;
    Presence presence = Presence::Optional;
};

/// Checks `root` against `shape`, and returns it with each value in its usual type and spelling:
/// `"100"` becomes `100`, and a duration of `60` becomes `"60s"`. Fields that are null are dropped.
Result<Node> conform(Node root, const Shape &shape);

/// The JSON Schema (draft 2020-12) of documents in their usual spelling.
[[nodiscard]] Node jsonSchemaOf(const Shape &shape, std::string_view title);

/// The value of a conformed duration, if the node is present.
[[nodiscard]] inline std::optional<Duration> durationOf(const Node &node)
{
    return parseDuration(node.text);
}

/// The number in a conformed percentage, such as `80%`.
[[nodiscard]] std::optional<int> percentIn(const Node &node);

/// The value of a conformed choice, for an enum in the order of `words`.
template <typename Enum, typename Words>
[[nodiscard]] std::optional<Enum> choiceOf(const Node &node, const Words &words)
{
    for (std::size_t i = 0; i < std::size(words); ++i) {
        if (node.text == words[i])
            return static_cast<Enum>(i);
    }
    return std::nullopt;
}

} // namespace headgate
