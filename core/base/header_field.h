// Header lines as views into a message's bytes, and ways to search them.
#pragma once

#include "core/base/text.h"

#include <span>

namespace headgate {

struct HeaderField {
    std::string_view name;
    std::string_view value;

    [[nodiscard]] constexpr bool is(std::string_view wanted) const
    {
        return equalsIgnoringCase(name, wanted);
    }
};

using HeaderFields = std::span<const HeaderField>;

/// The value of the first line with this name.
[[nodiscard]] inline std::optional<std::string_view> findHeader(HeaderFields fields, std::string_view name)
{
    for (const HeaderField &field : fields) {
        if (field.is(name))
            return field.value;
    }
    return std::nullopt;
}

/// Whether a comma-separated value holds `item`, in any letter case.
[[nodiscard]] constexpr bool listHas(std::string_view list, std::string_view item)
{
    while (!list.empty()) {
        if (equalsIgnoringCase(trimmed(takeUntil(list, ',')), item))
            return true;
    }
    return false;
}

/// Whether `text` can be a method or a header's name (RFC 9110, 5.6.2).
[[nodiscard]] constexpr bool isHttpToken(std::string_view text)
{
    return !text.empty() && std::all_of(text.begin(), text.end(), [](char c) {
        return isLetter(c) || isDigit(c) || contains(std::string_view("!#$%&'*+-.^_`|~"), c);
    });
}

} // namespace headgate
