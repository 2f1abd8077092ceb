// A message or a request's body, as rules see it. Owned by the thread that decides on it.
#pragma once

#include "core/config/policy/message_rule.h"
#include "core/limits/engine/body_decoding.h"
#include "core/limits/engine/json_search.h"
#include "core/limits/engine/request.h"

#include <algorithm>
#include <list>
#include <memory>
#include <span>

namespace headgate {

/// It is parsed only for the fields that a rule asks about. Where upstreams read a client's bytes in
/// different ways, the dearest reading counts, and a doubtful one frees and spares nothing.
class Payload {
public:
    /// The parts of a JSON batch that a rule applies to, ascending.
    using Parts = std::vector<std::size_t>;

    /// `bytes` must outlive this. `size` differs from theirs if only the size, or only some fields, are
    /// known.
    void assign(std::string_view bytes, std::uint64_t size);
    void assign(std::string_view bytes) { assign(bytes, bytes.size()); }
    /// The upstream's own message means what it says, so nothing in it is doubtful.
    void assignMessage(std::string_view bytes, std::uint64_t size, Sender sender);
    /// The body is inflated, to at most `maxBytes`, and is also read as a form, and so is the query.
    void assignBody(std::string_view bytes, const Request &request, std::size_t maxBytes);
    /// Says what a search would find, for a payload whose bytes are gone. `path` must outlive this.
    void remember(std::string_view path, FieldFindings findings)
    {
        m_findings.emplace_back(path, std::move(findings));
        ++m_remembered;
    }

    [[nodiscard]] std::string_view bytes() const { return m_bytes; }
    [[nodiscard]] std::uint64_t size() const { return m_size; }
    /// The memory that it takes beside the bytes that it was given.
    [[nodiscard]] std::size_t ownBytes() const;
    /// Whether the body had to be decoded, or could not be.
    [[nodiscard]] bool wasCoded() const { return m_decoded || m_fault; }
    /// Of a body that cannot be decoded.
    [[nodiscard]] const std::optional<BodyFault> &fault() const { return m_fault; }
    /// `path` must outlive this, or the next `assign`.
    [[nodiscard]] const FieldFindings &findAll(std::string_view path) const;
    [[nodiscard]] const JsonFindings &find(std::string_view path) const { return findAll(path).plain; }

    /// Whether the search for `path` has met what is not JSON. Of a field that a recording lacks, nobody
    /// knows.
    [[nodiscard]] bool isMalformedAt(std::string_view path) const;
    /// For a `path` that does not stay.
    [[nodiscard]] JsonFindings findOnce(std::string_view path) const;
    /// The one value that all readings of the field agree on. It is ambiguous if they differ, or if one is an
    /// object or a list in a list.
    [[nodiscard]] RequestValue valueOf(std::string_view path) const;
    /// The parts that pass all of `when` and none of `unless`. Absent if there is nothing to test. Tests
    /// excuse nothing that is not well formed.
    [[nodiscard]] std::optional<Parts> partsPassing(std::span<const FieldTest> when,
                                                    std::span<const FieldTest> unless = {}) const;
    /// `fields` are those of `cost` for this kind of payload. Absent if `cost` refuses what is not JSON, and
    /// this is not.
    [[nodiscard]] std::optional<Count> costOf(const Cost &cost, std::span<const std::string> fields,
                                              const std::optional<Parts> &parts = {}) const;

private:
    std::string_view m_bytes;
    std::uint64_t m_size = 0;
    bool m_admitsDoubt = true;
    bool m_mayBeUrlEncoded = false;
    bool m_mayBeMultipart = false;
    std::size_t m_remembered = 0; ///< The first so many findings were given, and not searched for.
    std::string_view m_query;
    std::string_view m_coded; ///< The body as it came, if it was decoded: some servers ignore its coding.
    std::optional<BodyFault> m_fault;
    std::shared_ptr<const std::string> m_decoded; ///< What `m_bytes` views, if they had to be decoded.
    mutable std::list<std::pair<std::string_view, FieldFindings>> m_findings;
};

[[nodiscard]] inline bool isAmong(std::size_t part, const std::optional<Payload::Parts> &parts)
{
    return !parts || std::binary_search(parts->begin(), parts->end(), part);
}

} // namespace headgate
