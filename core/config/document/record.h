// Plain structs to and from a tree, for state files and the admin API.
//
// A struct takes part with `static void fields(auto &self, auto &&visit)`, which calls `visit(name, member)`
// for each member. An enum does with a function `namesOf(Enum)`. A time is ISO 8601, and a duration is
// seconds.
#pragma once

#include "core/base/clock.h"
#include "core/base/text.h"
#include "core/base/time_zone.h"
#include "core/config/document/rejection.h"

#include <cmath>
#include <map>

namespace headgate {

template <typename T>
concept Optional = std::same_as<T, std::optional<typename T::value_type>>;
template <typename T>
concept List = std::same_as<T, std::vector<typename T::value_type>>;
template <typename T>
concept NameMap = std::same_as<T, std::map<std::string, typename T::mapped_type>>;

template <typename Enum>
[[nodiscard]] std::string_view nameOfValue(Enum value)
{
    return namesOf(value).at(static_cast<std::size_t>(value));
}

template <typename Enum>
[[nodiscard]] std::optional<Enum> valueNamed(std::string_view name)
{
    const auto names = namesOf(Enum());
    const auto found = std::find(names.begin(), names.end(), name);
    return found == names.end() ? std::nullopt : std::optional(static_cast<Enum>(found - names.begin()));
}

template <typename T>
[[nodiscard]] Node toNode(const T &value)
{
    if constexpr (std::same_as<T, Node>) {
        return value;
    } else if constexpr (std::same_as<T, std::string>) {
        return Node::ofText(value);
    } else if constexpr (std::same_as<T, bool>) {
        return Node::ofBoolean(value);
    } else if constexpr (std::integral<T>) {
        return Node::ofInteger(static_cast<std::int64_t>(value));
    } else if constexpr (std::floating_point<T>) {
        return {Node::Kind::Number, formatNumber(value)};
    } else if constexpr (std::is_enum_v<T>) {
        return Node::ofText(nameOfValue(value));
    } else if constexpr (std::same_as<T, Duration>) {
        return toNode(std::chrono::duration<double>(value).count());
    } else if constexpr (std::same_as<T, WallTime>) {
        return Node::ofText(formatIsoTime(value));
    } else if constexpr (std::same_as<T, Date>) {
        return Node::ofText(formatDate(value));
    } else if constexpr (std::same_as<T, std::monostate>) {
        return Node::ofMap();
    } else if constexpr (Optional<T>) {
        return value ? toNode(*value) : Node();
    } else {
        Node node{List<T> ? Node::Kind::List : Node::Kind::Map};
        const auto add = [&node](std::string_view name, const auto &member) {
            node.children.emplace_back(toNode(member)).name = name;
        };
        if constexpr (List<T>) {
            for (const auto &item : value)
                add({}, item);
        } else if constexpr (NameMap<T>) {
            for (const auto &[name, member] : value)
                add(name, member);
        } else {
            T::fields(value, add);
        }
        return node;
    }
}

/// What a reader does with a field that its struct lacks: a person's is a mistake, a newer program's is not.
enum class UnknownFields { Reject, Ignore };

/// Rejects what is wrong. A field that is left out keeps its value.
template <typename T>
void readInto(const Node &node, T &value, UnknownFields unknown)
{
    const auto need = [&node](auto found, std::string_view what) {
        if (!found)
            reject(node, concat(node.name.empty() ? "the value" : inQuotes(node.name), " must be ", what));
        return found;
    };
    if constexpr (std::same_as<T, Node>) {
        value = node;
    } else if constexpr (std::same_as<T, std::string>) {
        need(node.isScalar(), "text");
        value = node.text;
    } else if constexpr (std::same_as<T, bool>) {
        need(node.text == "true" || node.text == "false", "true or false");
        value = node.text == "true";
    } else if constexpr (std::integral<T>) {
        const std::optional<std::int64_t> number = parseInteger(node.text);
        need(number && std::in_range<T>(*number),
             std::is_signed_v<T> ? "a whole number" : "a whole number, 0 or more");
        value = static_cast<T>(*number);
    } else if constexpr (std::floating_point<T>) {
        value = *need(parseNumber(node.text), "a number");
    } else if constexpr (std::is_enum_v<T>) {
        value = *need(valueNamed<T>(node.text), "one of " + joined(namesOf(T()), ", "));
    } else if constexpr (std::same_as<T, Duration>) {
        const std::optional<double> seconds = parseNumber(node.text);
        value = *need(seconds && *seconds >= 0 && *seconds < 1e10 ? Duration(std::llround(*seconds * 1e6))
                                                                  : parseDuration(node.text),
                      "a duration, such as 90 or 10m");
    } else if constexpr (std::same_as<T, WallTime>) {
        value = *need(parseIsoTime(node.text), "a time, such as 2026-02-25T14:40:00Z");
    } else if constexpr (std::same_as<T, Date>) {
        value = *need(parseDate(node.text), "a date, such as 2026-02-25");
    } else if constexpr (Optional<T>) {
        value.reset();
        if (node.kind != Node::Kind::Null)
            readInto(node, value.emplace(typename T::value_type()), unknown);
    } else if constexpr (List<T>) {
        need(node.kind == Node::Kind::List, "a list");
        value.clear();
        for (const Node &item : node.children)
            readInto(item, value.emplace_back(), unknown);
    } else if constexpr (NameMap<T>) {
        need(node.kind == Node::Kind::Map, "a set of named fields");
        for (const Node &member : node.children)
            readInto(member, value[member.name], unknown);
    } else if constexpr (!std::same_as<T, std::monostate>) {
        need(node.kind == Node::Kind::Map, "a set of named fields");
        std::vector<std::string> known;
        T::fields(value, [&](std::string_view name, auto &member) {
            if (unknown == UnknownFields::Reject)
                known.emplace_back(name);
            if (const Node *stated = node.find(name))
                readInto(*stated, member, unknown);
        });
        for (const Node &member : node.children) {
            if (unknown == UnknownFields::Reject && !contains(known, member.name))
                rejectName(member, unknownField(member.name, known));
        }
    }
}

template <typename T>
Result<T> fromNode(const Node &node, UnknownFields unknown = UnknownFields::Reject)
{
    return readingOf(node, [&] {
        T value{};
        readInto(node, value, unknown);
        return value;
    });
}

} // namespace headgate
