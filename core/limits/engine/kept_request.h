// A copy of a request that outlives its parser: one that opened a WebSocket, or that waits in a replay.
#pragma once

#include "core/limits/engine/request.h"

namespace headgate {

class KeptRequest {
public:
    explicit KeptRequest(const Request &original)
        : m_fields(original.headers.begin(), original.headers.end()), m_request(original)
    {
        std::vector<std::string_view *> views{
            &m_request.method, &m_request.target,       &m_request.host,      &m_request.connection,
            &m_request.id,     &m_request.loggedTenant, &m_request.loggedTier};
        for (HeaderField &field : m_fields)
            views.insert(views.end(), {&field.name, &field.value});
        for (const std::string_view *view : views)
            m_bytes += *view;
        m_bytes.shrink_to_fit();
        std::string_view rest = m_bytes;
        for (std::string_view *view : views) {
            *view = rest.substr(0, view->size());
            rest.remove_prefix(view->size());
        }
        m_request.headers = m_fields;
    }
    KeptRequest(const KeptRequest &) = delete;

    [[nodiscard]] const Request &request() const { return m_request; }
    [[nodiscard]] std::size_t heldBytes() const
    {
        return m_bytes.size() + m_fields.size() * sizeof(HeaderField);
    }

private:
    std::string m_bytes;
    std::vector<HeaderField> m_fields;
    Request m_request;
};

} // namespace headgate
