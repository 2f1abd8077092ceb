#include "core/limits/engine/regex_matcher.h"

#include "core/limits/engine/key_label.h"

namespace headgate {

using Source = KeyPart::Source;

bool RegexMatcher::isRecordedAsMark(const KeyPart &subject)
{
    return subject.source != Source::Path && subject.source != Source::Host;
}

RegexMatcher::RegexMatcher(std::span<const RegexMatch> matches)
{
    std::map<std::string, std::vector<std::size_t>> bySubject;
    for (std::size_t number = 0; number < matches.size(); ++number) {
        bySubject[matches[number].subject.identity()].push_back(number);
        m_numberOfMark[m_marks.emplace_back(digestLabel(matches[number].identity()))] = number;
    }
    for (const auto &[identity, numbers] : bySubject) {
        std::vector<std::string> regexes;
        for (const std::size_t number : numbers)
            regexes.push_back(matches[number].regex);
        const KeyPart &part = matches[numbers.front()].subject;
        const bool hasCase = part.source != Source::Path && part.source != Source::Host;
        m_subjects.push_back(
            {part, numbers, {regexes, hasCase ? RegexSet::Case::Matters : RegexSet::Case::IsIgnored}});
    }
}

void RegexMatcher::search(const Request &request, std::string_view path,
                          std::vector<std::size_t> &found) const
{
    found.clear();
    for (const Subject &subject : m_subjects) {
        if (!request.isRecorded || !isRecordedAsMark(subject.part))
            subject.search(request, path, found);
    }
    for (const HeaderField &field : request.isRecorded ? request.headers : HeaderFields()) {
        const auto marked =
            field.is(recordedHeader) ? m_numberOfMark.find(field.value) : m_numberOfMark.end();
        if (marked != m_numberOfMark.end())
            found.push_back(marked->second);
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
}

void RegexMatcher::Subject::search(std::string_view text, std::vector<std::size_t> &found) const
{
    thread_local std::vector<int> own;
    regexes.search(text, own);
    for (const int index : own)
        found.push_back(numbers[index]);
}

void RegexMatcher::Subject::search(const Request &request, std::string_view path,
                                   std::vector<std::size_t> &found) const
{
    if (part.source == Source::Path) {
        // Routes ignore a trailing slash, so the expression may be written with it or without.
        thread_local std::string slashed;
        search(slashed.assign(path).append(1, '/'), found);
        if (!path.empty())
            search(path, found);
    } else if (part.source == Source::Host) {
        search(request.hostName(), found);
    } else if (part.source == Source::Header) {
        // As with "headers", a spelling that a proxy in front might not strip does not count.
        bool isThere = false;
        for (const HeaderField &field : request.headers) {
            if (field.is(part.name) && request.states(field, part.name)) {
                isThere = true;
                search(Request::valueOf(field), found);
            }
        }
        if (!isThere)
            search("", found);
    } else {
        search((part.source == Source::Cookie ? request.cookie(part.name) : request.query(part.name)).text,
               found);
    }
}

} // namespace headgate
