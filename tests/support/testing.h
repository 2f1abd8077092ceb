// Qt Test, taught to print and compare this project's values.
#pragma once

#include "core/base/duration.h"
#include "core/base/result.h"

#include <QTest>

#include <stdexcept>

namespace headgate {

/// The value of a result that a test needs in order to go on.
template <typename T>
T must(Result<T> result)
{
    if (!result)
        throw std::runtime_error(result.error().text());
    return *std::move(result);
}

/// The error's text, or `ok`.
template <typename T>
std::string errorText(const Result<T> &result)
{
    return result ? "ok" : result.error().text();
}

} // namespace headgate

namespace QTest {

template <>
inline char *toString(const headgate::Duration &t)
{
    return qstrdup((std::to_string(t.count()) + "us").c_str());
}

} // namespace QTest

/// Compares any two texts, and prints both if they differ.
#define COMPARE_TEXT(actual, expected)                                                                       \
    QCOMPARE(QString::fromStdString(std::string(actual)), QString::fromStdString(std::string(expected)))

/// Checks that a text holds another, and prints it if not.
#define VERIFY_HOLDS(text, part)                                                                             \
    do {                                                                                                     \
        const auto &searched = std::string(text);                                                            \
        QVERIFY2(searched.find(part) != std::string::npos, searched.c_str());                                \
    } while (false)
