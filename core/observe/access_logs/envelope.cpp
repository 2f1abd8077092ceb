#include "core/observe/access_logs/envelope.h"

#include "core/base/clock.h"
#include "core/base/text.h"

#include <rapidjson/reader.h>

namespace headgate {
namespace {

struct OneText : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, OneText> {
    bool String(const char *start, unsigned size, bool /*copy*/)
    {
        text = {start, size};
        return true;
    }

    std::string_view text;
};

} // namespace

Unwrapped withoutEnvelope(std::string_view line, std::string &spare)
{
    if (line.starts_with(R"({"log":")")) {
        spare = line.substr(line.find(':') + 1);
        rapidjson::InsituStringStream stream(spare.data());
        OneText inner;
        constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseStopWhenDoneFlag;
        if (!rapidjson::Reader().Parse<flags>(stream, inner).IsError())
            line = inner.text.substr(0, inner.text.find_last_not_of("\r\n") + 1);
    }
    // In a line of text, the first quotation mark opens the request.
    const std::size_t quote = line.ends_with('}') ? line.find('"') : std::string_view::npos;
    if (quote == std::string_view::npos || quote == 0 || line[quote - 1] != '{')
        return {line};
    std::string_view prefix = line.substr(0, quote - 1);
    const std::string_view time = takeUntil(prefix, '\t');
    takeUntil(prefix, '\t');
    // Compose puts the service and a bar first.
    return {line.substr(quote - 1), trimmed(time.substr(time.rfind('|') + 1)), takeUntil(prefix, '\t')};
}

std::string_view withoutPrefix(std::string_view line)
{
    std::string_view rest = line;
    const std::string_view word = takeUntil(rest, ' ');
    rest = trimmed(rest);
    if (rest.starts_with("| "))
        return rest.substr(2);
    return word.starts_with("[pod/") || (word.ends_with('Z') && parseIsoTime(word)) ? rest : line;
}

} // namespace headgate
