#include "core/proxy/gateway/request_ids.h"

#include "core/limits/engine/request.h"
#include "core/observe/telemetry/shown_text.h"

namespace headgate {

namespace {

bool isFit(std::string_view id)
{
    const auto belongs = [](char c) {
        return isLetter(c) || isDigit(c) || contains(std::string_view("-_.:;,=+/@|{}"), c);
    };
    return !id.empty() && id.size() <= RequestIds::longest && std::ranges::all_of(id, belongs) &&
           findJwt(id).empty();
}

} // namespace

RequestIds::RequestIds()
{
    std::random_device device;
    std::seed_seq seeds{device(), device(), device(), device()};
    m_random.seed(seeds);
}

void RequestIds::assign(std::string &id, HeaderFields stated)
{
    const auto isId = [](const HeaderField &field) { return field.is(requestIdHeader); };
    if (const auto first = std::ranges::find_if(stated, isId);
        first != stated.end() && isFit(first->value) && std::none_of(first + 1, stated.end(), isId)) {
        id = first->value;
        return;
    }
    std::array<char, 32> digits;
    for (std::size_t half = 0; half < digits.size(); half += 16) {
        std::uint64_t bits = m_random();
        for (std::size_t i = 0; i < 16; ++i, bits >>= 4)
            digits[half + i] = "0123456789abcdef"[bits & 15];
    }
    id.assign(digits.data(), digits.size());
}

} // namespace headgate
