// Finds which of many regular expressions a request matches, in one pass over each part of it. Immutable.
#pragma once

#include "core/base/regex_set.h"
#include "core/config/policy/policy_file.h"
#include "core/limits/engine/request.h"

#include <map>

namespace headgate {

class RegexMatcher {
public:
    /// A recording keeps no value that may be a secret, but a header of this name for each match that one
    /// had.
    static constexpr std::string_view recordedHeader = "matches:";
    [[nodiscard]] static bool isRecordedAsMark(const KeyPart &subject);

    /// No two may be the same.
    explicit RegexMatcher(std::span<const RegexMatch> matches = {});

    /// Sets `found` to the numbers of those that hold, sorted. `path` is in normal spelling.
    void search(const Request &request, std::string_view path, std::vector<std::size_t> &found) const;
    /// The value of `recordedHeader` for one of them.
    [[nodiscard]] const std::string &markOf(std::size_t number) const { return m_marks[number]; }

private:
    struct Subject {
        KeyPart part;
        std::vector<std::size_t> numbers;
        RegexSet regexes;

        void search(std::string_view text, std::vector<std::size_t> &found) const;
        void search(const Request &request, std::string_view path, std::vector<std::size_t> &found) const;
    };

    std::vector<Subject> m_subjects;
    std::vector<std::string> m_marks;
    std::map<std::string, std::size_t, std::less<>> m_numberOfMark;
};

} // namespace headgate
