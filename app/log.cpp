#include "app/log.h"

#include "core/base/clock.h"
#include "core/base/text.h"
#include "core/config/document/json.h"

#include <QString>

#include <atomic>
#include <cstdio>

namespace headgate {
namespace {

std::atomic<LogFormat> &chosenFormat()
{
    static std::atomic format = LogFormat::Text;
    return format;
}

std::atomic<bool> hasLeftStandardOutput;

std::string jsonLine(LogLevel level, std::string_view message, LogFields fields)
{
    constexpr std::array levelNames{"info", "notice", "warning", "error"};
    const auto now = std::chrono::time_point_cast<Duration>(std::chrono::system_clock::now());
    return writeCompactJson(
        Node::ofMap({{"time", Node::ofText(formatIsoTime(now))},
                     {"level", Node::ofText(levelNames.at(static_cast<std::size_t>(level)))},
                     {"message", Node::ofText(message)},
                     {"fields", Node::ofMap(std::move(fields))}}));
}

void logQtMessage(QtMsgType type, const QMessageLogContext & /*context*/, const QString &message)
{
    const bool isError = type == QtCriticalMsg || type == QtFatalMsg;
    const LogLevel lesser = type == QtWarningMsg ? LogLevel::Warning : LogLevel::Notice;
    logLine(isError ? LogLevel::Error : lesser, message.toStdString());
}

} // namespace

void setLogFormat(LogFormat format)
{
    chosenFormat() = format;
    qInstallMessageHandler(format == LogFormat::Json ? logQtMessage : nullptr);
}

void leaveStandardOutput()
{
    hasLeftStandardOutput = true;
}

void logLine(LogLevel level, std::string_view message, LogFields fields)
{
    const std::string line = chosenFormat() == LogFormat::Json
                                 ? jsonLine(level, message, std::move(fields)) + '\n'
                                 : concat(level == LogLevel::Warning ? "warning: " : "", message, '\n');
    // One call writes the line, so those of two threads do not mix. A log that fails has nowhere to say so.
    std::FILE *stream = level == LogLevel::Info && !hasLeftStandardOutput ? stdout : stderr;
    std::ignore = std::fwrite(line.data(), 1, line.size(), stream);
    std::ignore = std::fflush(stream);
}

LogFields placeOf(const Error &error)
{
    LogFields fields;
    if (!error.file.empty())
        fields.emplace_back("file", Node::ofText(error.file));
    if (error.position) {
        fields.emplace_back("line", Node::ofInteger(error.position->line));
        fields.emplace_back("column", Node::ofInteger(error.position->column));
    }
    return fields;
}

} // namespace headgate
