#include "core/proxy/gateway/request_reporter.h"

#include "core/observe/request_log/access_log_writer.h"
#include "core/observe/telemetry/worker_stats.h"
#include "core/proxy/net/event_loop.h"

namespace headgate {

void RequestReporter::setLog(std::shared_ptr<AccessLogWriter> log)
{
    run();
    m_log = std::move(log);
}

bool RequestReporter::isWanted() const
{
    return m_log || m_stats.isWatching();
}

void RequestReporter::report(const EndedRequest &request)
{
    const RequestTrace &trace = request.trace;
    if (const Route *route = request.context.route; m_stats.isWatching())
        m_stats.recordRequest(route ? std::string_view(route->label) : "", request.upstream, trace.status,
                              request.duration, trace.upstreamStatus, trace.upstreamTime);
    if (!m_log)
        return;
    m_writer.append(m_lines, request, loop().clock().wallTime());
    schedule();
}

void RequestReporter::run()
{
    if (!m_lines.empty())
        m_log->add(m_lines);
    emptyAndTrim(m_lines, 256 << 10);
}

} // namespace headgate
