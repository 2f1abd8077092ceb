#include "core/manage/runtime/access_log_keeper.h"

#include "core/base/text.h"
#include "core/proxy/gateway/gateway.h"

#include <utility>

namespace headgate {

Result<AccessLogKeeper::Writer> AccessLogKeeper::open(const std::string &path) const
{
    if (path.empty())
        return Writer();
    return path == m_path && m_writer->isStream() ? m_writer : AccessLogWriter::open(path);
}

void AccessLogKeeper::switchTo(const std::string &path, Writer writer, Gateway &gateway)
{
    gateway.setAccessLog(writer);
    if (m_writer && m_writer != writer) {
        m_writer->finish();
        note(*m_writer);
    }
    m_path = path;
    m_writer = std::move(writer);
}

void AccessLogKeeper::reopen(Gateway &gateway)
{
    if (const Result<Writer> writer = open(m_path))
        switchTo(m_path, *writer, gateway);
    else
        m_onTrouble(writer.error().text() + ". Lines go to the file from before.");
}

void AccessLogKeeper::note(AccessLogWriter &writer)
{
    AccessLogWriter::Trouble trouble = writer.takeTrouble();
    if (trouble.droppedLines == 0)
        return;
    m_droppedLines += trouble.droppedLines;
    m_droppedAt = m_clock.now();
    if (std::exchange(m_fault, std::move(trouble.cause)).empty())
        m_onTrouble(concat("the access log ",
                           m_path == AccessLogWriter::standardOutput ? "on standard output" : m_path,
                           " drops lines: ", m_fault));
}

std::uint64_t AccessLogKeeper::takeDroppedLines()
{
    if (m_writer)
        note(*m_writer);
    if (!m_fault.empty() && m_clock.now() - m_droppedAt >= 1min)
        m_fault.clear();
    return std::exchange(m_droppedLines, 0);
}

} // namespace headgate
