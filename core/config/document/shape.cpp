#include "core/config/document/shape.h"

#include "core/base/text.h"

namespace headgate {

Shape Shape::text(Spelling spelling)
{
    return {.kind = Kind::Text, .spelling = std::move(spelling)};
}

Shape Shape::integer(std::int64_t min, std::int64_t max, std::vector<std::string> words)
{
    return {.kind = Kind::Integer, .min = min, .max = max, .words = std::move(words)};
}

Shape Shape::number()
{
    return {.kind = Kind::Number};
}
Shape Shape::boolean()
{
    return {.kind = Kind::Boolean};
}
Shape Shape::duration(Duration shortest)
{
    return {.kind = Kind::Duration, .min = shortest.count()};
}
Shape Shape::choice(std::vector<std::string> words)
{
    return {.kind = Kind::Choice, .words = std::move(words)};
}
Shape Shape::listOf(Shape item)
{
    return {.kind = Kind::List, .parts = {std::move(item)}};
}
Shape Shape::mapOf(Shape value)
{
    return {.kind = Kind::Map, .parts = {std::move(value)}};
}
Shape Shape::record(std::vector<Field> fields)
{
    return {.kind = Kind::Record, .fields = std::move(fields)};
}

Shape Shape::either(Shape simple, Shape record)
{
    return {.kind = Kind::Either, .parts = {std::move(simple), std::move(record)}};
}

const Field *Shape::field(std::string_view name) const
{
    for (const Field &candidate : fields) {
        if (candidate.name == name)
            return &candidate;
    }
    return nullptr;
}

std::optional<int> percentIn(const Node &node)
{
    const std::string_view text = trimmed(node.text);
    const auto number =
        text.ends_with('%') ? parseInteger(trimmed(text.substr(0, text.size() - 1))) : std::nullopt;
    return number >= 1 && number <= 100 ? std::optional(static_cast<int>(*number)) : std::nullopt;
}

} // namespace headgate
