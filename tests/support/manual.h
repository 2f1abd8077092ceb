// The examples in the manual, for tests that run them.
#pragma once

#include "tests/support/paths.h"

#include <QFile>
#include <QRegularExpression>

#include <stdexcept>
#include <string>
#include <vector>

namespace headgate {

/// The fenced blocks of one language on a page, which is named from the top of the tree.
inline std::vector<std::string> examplesIn(const QString &page, const QString &language)
{
    QFile file(sourcePath(page));
    if (!file.open(QIODevice::ReadOnly))
        throw std::runtime_error("there is no page " + page.toStdString());
    const QRegularExpression fence("^```" + language + "\n(.*?)^```",
                                   QRegularExpression::MultilineOption |
                                       QRegularExpression::DotMatchesEverythingOption);
    std::vector<std::string> examples;
    for (const QRegularExpressionMatch &match : fence.globalMatch(QString::fromUtf8(file.readAll())))
        examples.push_back(match.captured(1).toStdString());
    return examples;
}

} // namespace headgate
