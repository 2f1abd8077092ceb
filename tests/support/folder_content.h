// What a folder holds, as text that a test can compare.
#pragma once

#include "core/base/text.h"
#include "core/config/storage/files.h"
#include "tests/support/testing.h"

#include <QDir>

namespace headgate {

/// Sorted, with spaces between them. `pattern` may have wildcards.
inline std::string namesIn(const std::string &folder, const QString &pattern = "*")
{
    return QDir(QString::fromStdString(folder))
        .entryList({pattern}, QDir::Files | QDir::Hidden, QDir::Name)
        .join(' ')
        .toStdString();
}

/// The name and the bytes of each of those files.
inline std::string contentOf(const std::string &folder, const QString &pattern = "*")
{
    std::string content;
    const std::string names = namesIn(folder, pattern);
    for (std::string_view rest = names; !rest.empty();) {
        const std::string_view name = takeUntil(rest, ' ');
        append(content, name, ": ", must(readFile(concat(folder, '/', name))), '\n');
    }
    return content;
}

} // namespace headgate
