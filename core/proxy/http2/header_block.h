// Gathers the fields of an HTTP/2 message into the head that HTTP/1 would have given. Owned by one thread.
#pragma once

#include "core/base/header_list.h"
#include "core/proxy/http/message_reader.h"

namespace headgate {

/// It has the limits of `MessageReader`. nghttp2 has checked each field, and their order.
class HeaderBlock {
public:
    /// Gets ready for a new head, and keeps its memory.
    void reset();
    /// False once there is so much that it is not worth an answer.
    [[nodiscard]] bool add(std::string_view name, std::string_view value);
    /// The head is complete. What is added from here on are trailers.
    void finish(bool hasBody);

    /// Its views are valid until `reset`. `:authority` is its Host field.
    [[nodiscard]] const MessageHead &head() const { return m_head; }
    [[nodiscard]] const HeaderList &trailers() const { return m_trailers; }
    /// Why the head is not to be used.
    [[nodiscard]] const std::optional<MessageReader::Fault> &fault() const { return m_fault; }
    [[nodiscard]] std::size_t heldBytes() const
    {
        return m_bytes.size() + m_cookies.size() + m_trailers.lines().size();
    }

private:
    void takeField(const HeaderField &field, std::optional<std::string_view> &authority);

    std::string m_bytes;
    std::vector<std::pair<std::size_t, std::size_t>> m_sizes; ///< Of each name and value in `m_bytes`.
    std::string m_cookies;
    std::size_t m_size = 0; ///< Of the head or the trailers, as HTTP/1 would write them.
    bool m_hasHead = false;
    MessageHead m_head;
    HeaderList m_trailers;
    std::optional<MessageReader::Fault> m_fault;
};

} // namespace headgate
