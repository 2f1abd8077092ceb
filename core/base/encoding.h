// Text files as editors save them, turned into UTF-8 with LF line ends.
#pragma once

#include "core/base/result.h"

#include <QStringConverter>

#include <string_view>

namespace headgate {

/// By the byte order mark at `start`, or else by the width of the first character.
[[nodiscard]] QStringConverter::Encoding encodingOf(std::string_view start);

/// Takes UTF-8, UTF-16 or UTF-32, with or without a byte order mark, and LF, CRLF or CR.
Result<std::string> decodeText(std::string_view bytes);

/// An environment variable or a JSON string leaves PEM on one line, with `\n`, spaces or nothing for its line
/// ends. This gives them back.
[[nodiscard]] std::string withPemLineEnds(std::string_view text);

} // namespace headgate
