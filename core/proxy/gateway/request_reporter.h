// Counts the requests that have ended for the metrics, and writes their lines for the access log. Each
// network thread has its own.
#pragma once

#include "core/observe/request_log/access_line.h"
#include "core/proxy/net/task.h"

namespace headgate {

class AccessLogWriter;
class WorkerStats;

/// The lines of one turn go to the log together.
class RequestReporter final : public Task {
public:
    RequestReporter(EventLoop &loop, WorkerStats &stats) : Task(loop), m_stats(stats) {}

    void setLog(std::shared_ptr<AccessLogWriter> log);
    [[nodiscard]] bool hasLog() const { return m_log != nullptr; }
    /// Whether anyone would see a report.
    [[nodiscard]] bool isWanted() const;
    void report(const EndedRequest &request);

private:
    void run() override;
    void onRetired() override { setLog(nullptr); }

    WorkerStats &m_stats;
    std::shared_ptr<AccessLogWriter> m_log;
    AccessLineWriter m_writer;
    std::string m_lines;
};

} // namespace headgate
