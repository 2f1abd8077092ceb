// One request as a line of the access log.
#pragma once

#include "core/base/duration.h"
#include "core/base/ip_address.h"

namespace headgate {

struct Decision;
struct RequestContext;

/// What is learnt of a request on its way, besides the decision. It keeps its memory from one request to the
/// next.
struct RequestTrace {
    std::string id; ///< Empty between requests.
    IpAddress client;
    std::optional<Instant> startedAt; ///< Absent if nothing is to be reported of it.
    int status = 0;                   ///< 0 until an answer begins.
    bool isDropped = false;           ///< Without an answer, by the policy's wish.
    std::uint64_t receivedBytes = 0;  ///< Of the bodies.
    std::uint64_t sentBytes = 0;

    std::string mistake; ///< Why it was invalid, if that showed before its decision.
    std::optional<Instant> queuedAt;
    std::optional<int> upstreamStatus; ///< Absent unless it was called, and 0 until it answers.
    Duration upstreamTime{};
    std::string upstreamRequestId; ///< If its answer had one of its own.
    std::string upstreamAddress;   ///< The one that answered.

    void clear()
    {
        id.clear();
        mistake.clear();
        upstreamRequestId.clear();
        upstreamAddress.clear();
        startedAt.reset();
        queuedAt.reset();
        upstreamStatus.reset();
        status = 0;
        isDropped = false;
        receivedBytes = sentBytes = 0;
    }
};

struct EndedRequest {
    const RequestTrace &trace;
    const RequestContext &context;
    const Decision *decision; ///< Null if it ended before that.
    std::string_view upstream;
    Duration duration;
};

/// Owned by one thread.
class AccessLineWriter {
public:
    void append(std::string &out, const EndedRequest &request, WallTime now);

private:
    std::int64_t m_millisecond = -1;
    std::string m_time;
};

} // namespace headgate
