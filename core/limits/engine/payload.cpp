#include "core/limits/engine/payload.h"

#include "core/limits/engine/form_search.h"

#include <numeric>

namespace headgate {
namespace {

using CostByPart = std::map<std::size_t, Count>;

Count times(Count amount, std::size_t count)
{
    return amount == 0 ? 0 : amount * std::min(static_cast<Count>(count), highestLimit / amount);
}

CostByPart pricesOf(const JsonFindings &found, const Cost &cost, const std::optional<Payload::Parts> &parts)
{
    CostByPart prices;
    for (const JsonFindings::Hit &hit : found.hits) {
        if (const auto listed = cost.values.find(hit.text); isAmong(hit.part, parts))
            prices[hit.part] += listed == cost.values.end() ? cost.amount : listed->second;
    }
    return prices;
}

void add(CostByPart &total, const CostByPart &more)
{
    for (const auto &[part, price] : more)
        total[part] = std::min(total[part] + price, highestLimit);
}

void raise(CostByPart &total, const CostByPart &other)
{
    for (const auto &[part, price] : other)
        total[part] = std::max(total[part], price);
}

} // namespace

void Payload::assign(std::string_view bytes, std::uint64_t size)
{
    m_admitsDoubt = true;
    m_mayBeUrlEncoded = m_mayBeMultipart = false;
    m_query = m_coded = {};
    m_fault.reset();
    m_decoded.reset();
    m_findings.clear();
    m_remembered = 0;
    m_bytes = bytes;
    m_size = size;
}

void Payload::assignMessage(std::string_view bytes, std::uint64_t size, Sender sender)
{
    assign(bytes, size);
    m_admitsDoubt = sender == Sender::Client;
}

void Payload::assignBody(std::string_view bytes, const Request &request, std::size_t maxBytes)
{
    assign(bytes);
    m_query = request.target.substr(0, request.target.find('#'));
    takeUntil(m_query, '?');
    // Rack takes a body without a type for a form.
    m_mayBeUrlEncoded =
        std::none_of(request.headers.begin(), request.headers.end(), [&](const HeaderField &field) {
            return field.is("Content-Type") && request.states(field, "Content-Type") && !field.value.empty();
        });
    for (const HeaderField &field : request.headers) {
        if (request.states(field, "Content-Type")) {
            m_mayBeUrlEncoded = m_mayBeUrlEncoded || holdsIgnoringCase(field.value, "urlencoded");
            m_mayBeMultipart = m_mayBeMultipart || holdsIgnoringCase(field.value, "multipart/");
        }
    }
    std::string inflated;
    const std::variant<std::string_view, BodyFault> decoded =
        decodeBody(bytes, request.headers, maxBytes, inflated);
    if (const auto *fault = std::get_if<BodyFault>(&decoded)) {
        m_fault = *fault;
    } else if (std::get<std::string_view>(decoded).data() != bytes.data()) {
        m_decoded = std::make_shared<const std::string>(std::move(inflated));
        m_coded = std::exchange(m_bytes, *m_decoded);
    }
}

std::size_t Payload::ownBytes() const
{
    std::size_t bytes = m_decoded ? m_decoded->size() : 0;
    for (const auto &[path, findings] : m_findings) {
        for (const JsonFindings *found : {&findings.plain, &findings.doubtful}) {
            for (const JsonFindings::Hit &hit : found->hits)
                bytes += sizeof hit + hit.text.size();
        }
    }
    return bytes;
}

const FieldFindings &Payload::findAll(std::string_view path) const
{
    for (const auto &[searched, findings] : m_findings) {
        if (searched == path)
            return findings;
    }
    const std::optional<std::string> narrowed = m_admitsDoubt ? wideJsonAsUtf8(m_bytes) : std::nullopt;
    FieldFindings &found =
        m_findings.emplace_back(path, searchField(narrowed ? *narrowed : m_bytes, path)).second;
    if (narrowed) {
        // Most upstreams cannot read it, so it is priced as a lax reading is.
        found.plain.isWellFormed = false;
        // A lax one reads the bytes as they are, and takes the zeros for a value.
        const FieldFindings asBytes = searchField(m_bytes, path);
        for (const JsonFindings *each : {&asBytes.plain, &asBytes.doubtful})
            found.doubtful.hits.insert(found.doubtful.hits.end(), each->hits.begin(), each->hits.end());
        found.doubtful.parts = std::max(found.doubtful.parts, asBytes.plain.parts);
        found.doubtful.hasMoreHits = asBytes.plain.hasMoreHits;
        for (JsonFindings *each : {&found.plain, &found.doubtful})
            std::ranges::for_each(each->hits, [](JsonFindings::Hit &hit) { hit.object = {}; });
    }
    if (!m_admitsDoubt)
        found.doubtful = {};
    searchUrlEncoded(m_query, path, found.doubtful);
    for (const std::string_view form : {m_bytes, m_coded}) {
        if (m_mayBeUrlEncoded)
            searchUrlEncoded(form, path, found.doubtful);
        if (m_mayBeMultipart)
            searchMultipart(form, path, found.doubtful);
    }
    found.plain.hasMoreHits = found.plain.hasMoreHits || found.doubtful.hasMoreHits;
    return found;
}

bool Payload::isMalformedAt(std::string_view path) const
{
    const bool isKnown = !m_bytes.empty() || m_size == 0 ||
                         std::any_of(m_findings.begin(),
                                     std::next(m_findings.begin(), static_cast<std::ptrdiff_t>(m_remembered)),
                                     [path](const auto &each) { return each.first == path; });
    return isKnown && !find(path).isWellFormed;
}

JsonFindings Payload::findOnce(std::string_view path) const
{
    const auto known = std::ranges::find(m_findings, path, &decltype(m_findings)::value_type::first);
    return known != m_findings.end() ? known->second.plain : searchJson(m_bytes, path);
}

RequestValue Payload::valueOf(std::string_view path) const
{
    const FieldFindings &found = findAll(path);
    RequestValue value{.ambiguous = found.plain.hasMoreHits};
    for (const JsonFindings *reading : {&found.plain, &found.doubtful}) {
        for (const JsonFindings::Hit &hit : reading->hits) {
            value.ambiguous = value.ambiguous || hit.isContainer;
            value.offer(hit.isContainer ? "" : hit.text);
        }
    }
    return value;
}

std::optional<Payload::Parts> Payload::partsPassing(std::span<const FieldTest> when,
                                                    std::span<const FieldTest> unless) const
{
    std::optional<Parts> parts;
    for (const auto &[tests, wanted] : {std::pair(when, true), std::pair(unless, false)}) {
        for (const FieldTest &test : tests) {
            const auto &[found, doubtful] = findAll(test.field);
            if (!parts || !found.isWellFormed) {
                parts.emplace(found.parts);
                std::iota(parts->begin(), parts->end(), 0);
            }
            if (!found.isWellFormed)
                return found.parts > 1 ? parts : std::nullopt;
            // Of a field that stands twice, the upstream may believe either value, so it excuses nothing.
            std::vector<bool> holds(std::max(found.parts, doubtful.parts));
            for (const JsonFindings::Hit &hit : found.hits) {
                if (contains(test.values, hit.text) && (wanted || !found.isAmbiguous))
                    holds[hit.part] = true;
            }
            for (const JsonFindings::Hit &hit : doubtful.hits)
                holds[hit.part] = wanted && (holds[hit.part] || contains(test.values, hit.text));
            std::erase_if(*parts, [&holds, wanted = wanted](std::size_t part) {
                return part >= holds.size() || holds[part] != wanted;
            });
        }
    }
    return parts;
}

std::optional<Count> Payload::costOf(const Cost &cost, std::span<const std::string> fields,
                                     const std::optional<Parts> &parts) const
{
    if (cost.by == Cost::By::Bytes)
        return static_cast<Count>(std::min<std::uint64_t>(m_size, highestLimit));
    if (cost.by == Cost::By::Count || fields.empty())
        return parts ? times(cost.amount, parts->size()) : cost.amount;

    CostByPart plain;
    CostByPart dearest;
    for (const std::string &field : fields) {
        CostByPart plainOfField;
        CostByPart dearestOfField;
        for (const std::string_view name : cost.namesOf(field)) {
            const FieldFindings &found = findAll(name);
            if (found.plain.hasMoreHits)
                return highestLimit;
            CostByPart prices = pricesOf(found.plain, cost, parts);
            raise(plainOfField, prices);
            // Behind a wildcard, two spellings may be two calls. Otherwise they are two readings of one.
            (contains(name, '*') ? add : raise)(prices, pricesOf(found.doubtful, cost, parts));
            raise(dearestOfField, prices);
        }
        add(plain, plainOfField);
        add(dearest, dearestOfField);
    }

    const JsonFindings &first = find(fields.front());
    Count total = 0;
    for (const auto &[part, price] : dearest)
        total += first.isWellFormed && !plain.contains(part) ? std::max(price, cost.missing) : price;
    if (first.isWellFormed) {
        const std::size_t charged = parts ? parts->size() : std::max<std::size_t>(first.parts, 1);
        return std::min(total + times(cost.missing, charged - std::min(charged, dearest.size())),
                        highestLimit);
    }
    const std::optional<Count> least = m_size == 0 ? cost.amount : cost.unreadable;
    return least ? std::optional(std::clamp(total, *least, highestLimit)) : std::nullopt;
}

} // namespace headgate
