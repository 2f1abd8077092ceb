// Data-driven tests whose rows are a text and what should come of it.
#pragma once

#include "tests/support/testing.h"

#include <QPoint>

#include <vector>

namespace headgate {

struct TextRow {
    std::string input;
    std::string expected;
};

/// For a `_data` function. Each row is named after its input.
inline void addTextRows(const std::vector<TextRow> &rows)
{
    QTest::addColumn<QByteArray>("input");
    QTest::addColumn<QByteArray>("expected");
    int number = 0;
    for (const TextRow &row : rows) {
        const QByteArray input = QByteArray::fromStdString(row.input);
        QTest::addRow("%d %s", ++number, input.left(60).toPercentEncoding(" \"'{}[]:,/^$=|").constData())
            << input << QByteArray::fromStdString(row.expected);
    }
}

inline std::string rowInput()
{
    QFETCH(QByteArray, input);
    return input.toStdString();
}

inline std::string rowExpected()
{
    QFETCH(QByteArray, expected);
    return expected.toStdString();
}

/// Checks that `read` rejects the row's input at the `^` in it, with a message that holds the expected text.
template <typename Read>
void verifyErrorAtMark(Read read)
{
    std::string text = rowInput();
    const std::size_t mark = text.find('^');
    const QStringList lines = QString::fromStdString(text.substr(0, mark)).split('\n');
    const auto result = read(text.erase(mark, 1));
    QVERIFY2(!result, "the input was accepted");
    VERIFY_HOLDS(result.error().message, rowExpected());
    const Position place = result.error().position.value_or(Position{0, 0});
    QCOMPARE(QPoint(place.column, place.line), QPoint(int(lines.last().size()) + 1, int(lines.size())));
}

} // namespace headgate
