#include "core/observe/access_logs/envelope.h"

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

std::string_view withoutEnvelope(std::string_view line, std::string &spare)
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
    return quote != std::string_view::npos && quote > 0 && line[quote - 1] == '{' ? line.substr(quote - 1)
                                                                                  : line;
}

} // namespace headgate
