#include "core/engine/payload.h"

#include "core/base/text.h"

#include <numeric>

namespace headgate {

void Payload::assign(std::string_view bytes, std::uint64_t size)
{
    m_bytes = bytes;
    m_size = size;
    m_findings.clear();
}

const JsonFindings &Payload::find(std::string_view path) const
{
    for (const auto &[searched, findings] : m_findings) {
        if (searched == path)
            return findings;
    }
    return m_findings.emplace_back(path, searchJson(m_bytes, path)).second;
}

std::optional<Payload::Parts> Payload::partsPassing(std::span<const FieldTest> when,
                                                    std::span<const FieldTest> unless) const
{
    std::optional<Parts> parts;
    for (const auto &[tests, wanted] : {std::pair(when, true), std::pair(unless, false)}) {
        for (const FieldTest &test : tests) {
            const JsonFindings &found = find(test.field);
            if (!found.isWellFormed)
                return std::nullopt;
            if (!parts) {
                parts.emplace(found.parts);
                std::iota(parts->begin(), parts->end(), 0);
            }
            // Of a field that stands twice, the upstream may believe either value, so it excuses nothing.
            std::vector<bool> holds(found.parts);
            for (const JsonFindings::Hit &hit : found.hits) {
                if (contains(test.values, hit.text) && (wanted || !found.isAmbiguous))
                    holds[hit.part] = true;
            }
            std::erase_if(*parts, [&holds, wanted = wanted](std::size_t part) {
                return part >= holds.size() || holds[part] != wanted;
            });
        }
    }
    return parts;
}

Count Payload::costOf(const Cost &cost, std::span<const std::string> fields,
                      const std::optional<Parts> &parts) const
{
    const auto times = [](Count amount, std::size_t count) {
        return amount == 0 ? 0 : amount * std::min(static_cast<Count>(count), highestLimit / amount);
    };
    if (cost.by == Cost::By::Bytes)
        return static_cast<Count>(std::min<std::uint64_t>(m_size, highestLimit));
    if (cost.by == Cost::By::Count || fields.empty())
        return parts ? times(cost.amount, parts->size()) : cost.amount;

    Count total = 0;
    std::vector<bool> hasField(find(fields.front()).parts);
    for (const std::string &field : fields) {
        const JsonFindings &found = find(field);
        if (found.hasMoreHits)
            return highestLimit;
        hasField.resize(std::max(hasField.size(), found.parts));
        for (const JsonFindings::Hit &hit : found.hits) {
            if (!isAmong(hit.part, parts))
                continue;
            const auto listed = cost.values.find(hit.text);
            total += listed == cost.values.end() ? cost.amount : listed->second;
            hasField[hit.part] = true;
        }
    }
    if (!find(fields.front()).isWellFormed)
        return std::clamp(total, cost.amount, highestLimit);
    const std::size_t charged = parts ? parts->size() : std::max<std::size_t>(hasField.size(), 1);
    total += times(cost.missing, charged - std::count(hasField.begin(), hasField.end(), true));
    return std::min(total, highestLimit);
}

} // namespace headgate
