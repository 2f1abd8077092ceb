// Finds and adds fields in JSON that passes through the gateway, without building a tree of it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace headgate {

/// A list at the top is a batch, and each of its items a part. Any other value is one part. Objects and lists
/// that follow the first value are further parts, since some upstreams read a stream of them.
struct JsonFindings {
    static constexpr std::size_t maxHits = 1 << 16;
    static constexpr std::size_t maxParts = 1 << 29; ///< Of the largest message that settings can allow.

    struct Hit {
        std::size_t part = 0;
        std::string text;        ///< A scalar's value, or a container as it was written.
        std::string_view object; ///< If it is an object: where it stands in the searched text.
        bool isContainer = false;
        bool isText = false; ///< A string, and not a number or a word.
    };

    std::vector<Hit> hits; ///< In order. In text that is not well formed, those that a lax reader finds.
    std::size_t parts = 0;
    bool isWellFormed = false;
    bool isAmbiguous = false; ///< A name on the path stands twice in one object, or values follow the first.
    bool hasMoreHits = false; ///< Than `maxHits`.
};

struct FieldFindings {
    JsonFindings plain;
    /// What only some upstreams take for the field: a name on the path is in other letter case.
    JsonFindings doubtful;
};

/// Follows `a.b.0` from each part, where `*` is any item or member. A list that is found counts as its items.
/// It forgives comments and trailing text, as some upstreams do.
[[nodiscard]] FieldFindings searchField(std::string_view text, std::string_view path);
[[nodiscard]] JsonFindings searchJson(std::string_view text, std::string_view path);

/// Whether `text` is one value by RFC 8259, with nothing but white space around it.
[[nodiscard]] bool isStrictJson(std::string_view text);

/// JavaScript writes half of a surrogate pair where a text was cut, and reads it too. This puts U+FFFD in its
/// place, so that the JSON can be searched.
[[nodiscard]] std::string withoutLoneSurrogates(std::string_view json);

/// Adds a member at `path` to each part that has its parent, in strict JSON, and lacks it. No other byte
/// changes.
void addJsonField(std::string &text, std::string_view path, std::string_view jsonValue);

} // namespace headgate
