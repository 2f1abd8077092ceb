// The log of a headless gateway, as lines for people or as one JSON object a line. Safe on any thread.
#pragma once

#include "core/base/result.h"
#include "core/config/document/node.h"

namespace headgate {

enum class LogFormat { Text, Json };
/// `Info` goes to standard output, and the others to standard error.
enum class LogLevel { Info, Notice, Warning, Error };

using LogFields = std::vector<std::pair<std::string, Node>>;

/// With JSON, Qt's own messages become log lines too.
void setLogFormat(LogFormat format);

/// From now on, `Info` goes to standard error too. An access log may fill standard output, and no line must
/// wait for that.
void leaveStandardOutput();

/// The message says it all, because text leaves the fields out. Neither may hold a token or a secret.
void logLine(LogLevel level, std::string_view message, LogFields fields = {});

/// The parts of an error's place that are known: `file`, `line` and `column`.
[[nodiscard]] LogFields placeOf(const Error &error);

} // namespace headgate
