// Forwards an admitted request to its upstream, and the answer through its filters to the client. Owned by
// its exchange.
#pragma once

#include "core/proxy/gateway/filters/usage_filter.h"
#include "core/proxy/gateway/filters/warning_filter.h"
#include "core/proxy/gateway/relay/socket_upgrade.h"

namespace headgate {

class Proxy final : UpstreamCall::Listener {
public:
    Proxy(Worker &worker, ClientStream &client, RequestAdmission &admission, Responder &responder,
          SocketUpgrade &upgrade, RequestTrace &trace);

    /// With `hasReadBody`, the client has been told to go on, and the upstream is not asked to.
    /// `editedLength` is that of a body which is not the client's own, and has no coding.
    void start(UpstreamPool &pool, bool hasReadBody, std::optional<std::size_t> editedLength = {});
    void sendData(std::string_view bytes) { m_call->send(bytes); }
    void sendEnd(const HeaderList &trailers);
    void onClientUncongested() { m_call->setPaused(false); }
    /// Lets go of the upstream, and of what is held of its answer.
    void abandon();
    /// The call, if the upstream has all of the request and has not begun its answer. Otherwise null.
    [[nodiscard]] std::unique_ptr<UpstreamCall> takeUnansweredCall();

    /// Whether the upstream takes no more of the request for now.
    [[nodiscard]] bool isCongested() const { return m_call->isCongested(); }
    [[nodiscard]] std::size_t heldBytes() const;

private:
    [[nodiscard]] std::unique_ptr<UpstreamCall> makeCall();
    /// The warning that the answer's body is to carry, if any.
    [[nodiscard]] const Warning *dueWarning() const;
    /// The client's fields that the upstream is not sent.
    [[nodiscard]] std::string_view withheldFields(bool hasReadBody) const;
    /// The first of the filters that this answer needs, or else the client.
    [[nodiscard]] AnswerSink &chainFilters(const MessageHead &head);
    /// What is to be read of the answer, if anything.
    [[nodiscard]] const AnswerPaths *pathsToRead() const;
    void recordAnswer(int status);
    /// Those of the upstream's that the client gets, with the request's id.
    void addAnswerFields(HeaderList &fields, const MessageHead &head);

    void onAnswerHead(const MessageHead &head) override;
    void onAnswerBody(std::string_view bytes) override;
    void onAnswerEnd(const HeaderList &trailers) override;
    void onSwitched(const MessageHead &head, StreamPtr stream, std::string_view firstBytes) override;
    void onFailure(const UpstreamFailure &failure) override;
    void onUncongested() override { m_client.wake(); }

    Worker &m_worker;
    ClientStream &m_client;
    RequestAdmission &m_admission;
    Responder &m_responder;
    SocketUpgrade &m_upgrade;
    RequestTrace &m_trace;
    std::unique_ptr<UpstreamCall> m_call;
    UpstreamPool *m_pool = nullptr;
    Instant m_startedAt;
    WarningFilter m_warning;
    UsageFilter m_usage;
    std::vector<AnswerFilter *> m_filters; ///< Those that this answer passes, from the client backwards.
    AnswerSink *m_sink = nullptr;          ///< Null until the answer begins.
};

} // namespace headgate
