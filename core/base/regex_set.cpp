#include "core/base/regex_set.h"

#include "core/base/text.h"

#include <re2/re2.h>
#include <re2/set.h>

namespace headgate {
namespace {

RE2::Options byteOptions()
{
    RE2::Options options(RE2::Latin1);
    options.set_log_errors(false);
    options.set_dot_nl(true);
    options.set_never_capture(true);
    return options;
}

} // namespace

struct RegexSet::Automaton {
    RE2::Set set;
};

Result<std::size_t> RegexSet::sizeOf(std::string_view regex)
{
    const RE2 compiled(std::string(regex), byteOptions());
    if (compiled.ok())
        return std::size_t(compiled.ProgramSize());
    const bool needsBacktracking =
        compiled.error_code() == RE2::ErrorBadPerlOp ||
        (compiled.error_code() == RE2::ErrorBadEscape && isDigit(compiled.error_arg().back()));
    std::string message = concat(inQuotes(regex), " is not a regular expression of RE2: ");
    appendPrintable(message, truncated(compiled.error(), 100));
    if (needsBacktracking)
        message += ". Lookarounds and backreferences cannot run in linear time";
    return Error{message};
}

std::string RegexSet::escaped(std::string_view text)
{
    std::string regex;
    for (const char c : text) {
        if (contains(std::string_view(R"(\^$.|?*+()[]{})"), c))
            regex += '\\';
        regex += c;
    }
    return regex;
}

bool RegexSet::finds(const std::string &regex, std::string_view text)
{
    return RE2::PartialMatch({text.data(), text.size()}, RE2(regex, byteOptions()));
}

RegexSet::RegexSet(std::span<const std::string> regexes, Case letterCase)
{
    // RE2 builds states as texts need them, and starts afresh when they fill this. It must hold a few.
    constexpr std::int64_t leastBytes = 8 << 20;
    constexpr std::int64_t bytesPerInstruction = 512;
    std::int64_t bytes = leastBytes;
    for (const std::string &regex : regexes)
        bytes += bytesPerInstruction * std::int64_t(*sizeOf(regex));
    RE2::Options options = byteOptions();
    options.set_max_mem(bytes);
    options.set_case_sensitive(letterCase == Case::Matters);

    RE2::Set set(options, RE2::UNANCHORED);
    for (const std::string &regex : regexes)
        set.Add(regex, nullptr);
    if (!set.Compile())
        throw std::bad_alloc();
    m_automaton = std::make_shared<const Automaton>(Automaton{std::move(set)});
}

void RegexSet::search(std::string_view text, std::vector<int> &found) const
{
    m_automaton->set.Match({text.data(), text.size()}, &found);
}

} // namespace headgate
