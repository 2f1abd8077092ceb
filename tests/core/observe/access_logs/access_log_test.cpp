// Access logs: each format, each way to store one, their order, and the lines that cannot be read.
#include "core/base/clock.h"
#include "core/observe/access_logs/access_log.h"
#include "tests/core/observe/access_logs/samples.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

#include <unistd.h>
#include <zlib.h>

#include <random>

using namespace headgate;

namespace {

const WallTime noon(std::chrono::sys_days(std::chrono::year(2027) / 1 / 15) + 12h);

std::string describe(const LogEntry &entry)
{
    std::string text = concat(formatIsoTime(entry.time), ' ', entry.client.text(), ' ', entry.method, " <",
                              entry.host, "> ", entry.target, ' ', entry.status);
    if (entry.duration)
        append(text, ' ', entry.duration->count(), "us");
    if (entry.websocket)
        text += " websocket";
    for (const HeaderField &header : entry.headers)
        append(text, " | ", header.name, ": ", header.value);
    return text;
}

struct Reading {
    explicit Reading(std::string_view bytes, std::string_view format = {})
        : Reading(std::vector{std::string(bytes)}, format)
    {
    }

    explicit Reading(const std::vector<std::string> &files, std::string_view format = {})
    {
        std::vector<std::string> paths;
        paths.reserve(files.size());
        for (const std::string &bytes : files)
            paths.push_back(folder.write(concat("log", paths.size()), bytes));
        log = must(AccessLog::open(paths, format));
        while (const LogEntry *entry = log->next()) {
            entries.push_back(describe(*entry));
            targets += entry->target;
        }
        for (const SkippedLine &line : log->skippedLines())
            append(skips, line.number, ": ", line.reason, ';');
        caveats = joined(log->caveats(), " ");
    }

    ScratchFolder folder;
    std::unique_ptr<AccessLog> log;
    std::vector<std::string> entries;
    std::string targets;
    std::string skips;
    std::string caveats;
};

std::string lineAt(Duration offset, std::string_view target)
{
    return concat("192.0.2.1 - - [", formatIsoTime(noon + offset), "] \"GET ", target, " HTTP/1.1\" 200 2\n");
}

std::string gzipped(std::string_view text, int level = Z_DEFAULT_COMPRESSION)
{
    const ScratchFolder folder;
    gzFile file = gzopen(folder.path("gz").c_str(), "wb");
    gzsetparams(file, level, Z_DEFAULT_STRATEGY);
    gzwrite(file, text.data(), text.size());
    gzclose(file);
    QFile packed(QString::fromStdString(folder.path("gz")));
    return packed.open(QFile::ReadOnly) ? packed.readAll().toStdString() : "";
}

std::string inUtf16(const std::string &text, bool isBigEndian)
{
    std::string bytes;
    for (const QChar unit : QString::fromStdString(text))
        append(bytes, char(isBigEndian ? unit.row() : unit.cell()),
               char(isBigEndian ? unit.cell() : unit.row()));
    return bytes;
}

} // namespace

class AccessLogTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void eachFormatGivesItsFields_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("entry");
        QTest::addColumn<QString>("caveat");
        for (const Sample &sample : readableSamples)
            QTest::newRow(sample.name) << sample.line << sample.outcome << sample.caveat;
    }

    void eachFormatGivesItsFields()
    {
        QFETCH(QString, line);
        QFETCH(QString, entry);
        QFETCH(QString, caveat);
        const Reading reading(line.toStdString());
        COMPARE_TEXT(reading.skips + joined(reading.entries, "\n"), entry.toStdString());
        VERIFY_HOLDS(reading.caveats, caveat.toStdString());
    }

    void anUnreadableLineIsNamedAndNotQuoted_data()
    {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("reason");
        for (const Sample &sample : unreadableSamples)
            QTest::newRow(sample.name) << sample.line << sample.outcome;
        QTest::newRow("huge") << QString(2'000'000, 'x') << "the line is longer than 256 KiB";
        QTest::newRow("deep") << "{\"a\":" + QString(100'000, '[') << "the line is not well-formed JSON";
    }

    void anUnreadableLineIsNamedAndNotQuoted()
    {
        QFETCH(QString, line);
        QFETCH(QString, reason);
        const Reading reading(concat(lineAt(0s, "/a"), " \r\n", line.toStdString(), '\n', lineAt(0s, "/b")));
        COMPARE_TEXT(reading.targets, "/a/b");
        COMPARE_TEXT(reading.skips, "3: " + reason.toStdString() + ';');
    }

    void aLineMayHave256KiB()
    {
        const auto ofSize = [](std::size_t size) {
            return lineAt(0s, '/' + std::string(size + 1 - lineAt(0s, "/").size(), 'a'));
        };
        const Reading reading(ofSize(262144) + ofSize(262145) + ofSize(262144));
        QCOMPARE(reading.entries.size(), 2U);
        COMPARE_TEXT(reading.skips, "2: the line is longer than 256 KiB;");
    }

    void allSkipsAreCountedAndTwentyListed()
    {
        const Reading reading(joined(std::vector<std::string>(25, "noise"), "\n"));
        QCOMPARE(reading.log->skipped(), 25U);
        QCOMPARE(reading.log->skippedLines().size(), 20U);
    }

    void everyWayToStoreALogReadsTheSame()
    {
        std::string plain;
        for (int i = 0; i < 3000; ++i)
            plain += lineAt(i * 1ms, concat("/é€😀", i));
        const auto endedBy = [&](const char *end) {
            return QByteArray::fromStdString(plain).replace("\n", end).toStdString();
        };
        const Reading expected(plain);
        QCOMPARE(expected.entries.size(), 3000U);
        for (const std::string &bytes :
             {endedBy("\r\n"), endedBy("\r"), endedBy("\n\n"), "\xef\xbb\xbf" + plain,
              std::string(trimmed(plain)), std::string(300'000, '\0') + plain,
              "\xff\xfe" + inUtf16(plain, false), "\xfe\xff" + inUtf16(plain, true), inUtf16(plain, false),
              gzipped(plain), gzipped(plain, 0),
              gzipped(plain.substr(0, 999)) + gzipped(plain.substr(999)) + std::string(9, '\0')}) {
            const Reading reading(bytes);
            COMPARE_TEXT(reading.skips + reading.caveats, expected.caveats);
            QVERIFY(reading.entries == expected.entries);
        }
    }

    void jsonMayBeOneArrayOrSpreadOverLines()
    {
        std::vector<std::string> objects;
        for (int i = 3000; i > 0; --i)
            objects.push_back(objectWithBraces(i));
        const Reading expected(joined(objects, "\n"));
        QCOMPARE(expected.entries.size(), 3000U);
        const auto spread = [](const std::string &text) {
            return QByteArray::fromStdString(text).replace("{\"m", "{\r\n  \"m").toStdString();
        };
        for (const std::string &bytes :
             {'[' + joined(objects, ",") + ']', spread("[\r\n" + joined(objects, ",\r\n") + "\r\n]\r\n"),
              spread(joined(objects, "\r\n"))}) {
            const Reading reading(bytes);
            COMPARE_TEXT(reading.skips, "");
            QVERIFY(reading.entries == expected.entries);
        }
        COMPARE_TEXT(Reading(spread(objects[0]) + '\n' + lineAt(0s, "/a")).targets, "/a/3000");
        COMPARE_TEXT(Reading('[' + objects[0] + "]\n" + lineAt(0s, "/a")).targets, "/a/3000");
        const Reading damaged(
            concat("[\n{\"a\":\"", std::string(600'000, 'x'), "\"},\n", objects[0], ",\n{\"a\":"));
        COMPARE_TEXT(damaged.targets + damaged.skips,
                     "/30002: the object is longer than 256 KiB;4: the file ends inside this object;");
    }

    void aLineThatHaproxyCutStillCounts()
    {
        const Reading reading(("192.0.2.1:5100 [15/Jan/2027:12:00:00.000] web app/one 0/0/0/5/5 200 124 - - "
                               "---- 1/1/0/0/0 0/0 \"GET /a?b=" +
                               std::string(2000, 'c'))
                                  .substr(0, 1024));
        VERIFY_HOLDS(reading.targets, "/a?b=ccc");
        VERIFY_HOLDS(reading.caveats, "HAProxy cut some lines");
    }

    void aStatedFormatReadsAnyLayout()
    {
        for (const auto &[format, line, outcome] : statedFormats) {
            const Reading reading(line, format);
            COMPARE_TEXT(reading.skips + joined(reading.entries, "\n"), outcome);
        }
        VERIFY_HOLDS(errorText(AccessLog::checkLogFormat("$msec $request")), "no client address");
        VERIFY_HOLDS(errorText(AccessLog::checkLogFormat("$msec $remote_addr$request")), "nothing between");
        VERIFY_HOLDS(errorText(AccessLog::checkLogFormat(" - []")), "single quotes");
    }

    void severalFilesAreReadAsOneInOrderOfTime()
    {
        // Two nodes, each with a rotated log, and more lines between them than are ever held.
        std::vector<std::string> files(4);
        std::string expected;
        for (int i = 0; i < 110'000; ++i) {
            files[i % 2 + (i < 105'000 ? 2 : 0)] += lineAt(i * 1ms, concat('/', i));
            append(expected, '/', i);
        }
        files[3] = gzipped(files[3], 1);
        files.emplace_back();
        const Reading reading(files);
        QVERIFY(reading.targets == expected);
        QVERIFY(!holdsIgnoringCase(reading.caveats, "too late"));
        VERIFY_HOLDS(errorText(AccessLog::open({reading.folder.path("log0"), reading.folder.path("./log0")})),
                     "given twice");
    }

    void aBrokenGzipGivesItsWholeLinesAndSaysSo()
    {
        const std::string packed = gzipped(lineAt(0s, "/a") + lineAt(0s, "/b"), 0);
        const Reading cut(packed.substr(0, packed.rfind(" 200 2") + 6));
        COMPARE_TEXT(cut.targets + cut.skips, "/a2: the line is cut short;");
        VERIFY_HOLDS(cut.caveats, "gzip file is cut short");
        const Reading damaged(packed + "trailing text");
        COMPARE_TEXT(damaged.targets, "/a/b");
        VERIFY_HOLDS(damaged.caveats, "gzip file is damaged");
    }

    void whatCannotBeOpenedSaysWhy()
    {
        const ScratchFolder folder;
        VERIFY_HOLDS(errorText(AccessLog::open({folder.path("gone")})),
                     "gone: Cannot read the log: No such file");
        VERIFY_HOLDS(errorText(AccessLog::open({folder.path("")})), "it is a folder");
        VERIFY_HOLDS(errorText(AccessLog::open({folder.write("log", "BZh91AY")})), "packed with bzip2");
    }

    void aDashIsStandardInput()
    {
        const std::string bytes = gzipped(lineAt(0s, "/piped"));
        std::array<int, 2> ends{};
        QCOMPARE(pipe(ends.data()), 0);
        QCOMPARE(write(ends[1], bytes.data(), bytes.size()), ssize_t(bytes.size()));
        close(ends[1]);
        dup2(ends[0], STDIN_FILENO);
        const auto log = must(AccessLog::open({"-"}));
        const LogEntry *entry = log->next();
        COMPARE_TEXT(entry ? entry->target : "", "/piped");
        QVERIFY(!log->next());
    }

    void linesALittleOutOfOrderAreSortedStably()
    {
        std::mt19937 random(7);
        std::vector<std::pair<Duration, int>> requests;
        std::string bytes;
        for (int i = 0; i < 30'000; ++i) {
            requests.emplace_back((i / 150 - int(random() % 60)) * 1s, i);
            bytes += lineAt(requests.back().first, concat('/', i));
        }
        std::sort(requests.begin(), requests.end());
        std::string expected;
        for (const auto &request : requests)
            append(expected, '/', request.second);
        const Reading reading(bytes);
        QVERIFY(reading.targets == expected);
        QVERIFY(!holdsIgnoringCase(reading.caveats, "too late"));
    }

    void aLineTooLateToSortNeverTurnsTimeBack()
    {
        const Reading reading(lineAt(10s, "/a") +
                              joined(std::vector<std::string>(105'000, lineAt(100s, "/")), "") +
                              lineAt(0s, "/late"));
        COMPARE_TEXT(reading.targets.substr(0, 4), "/a//");
        VERIFY_HOLDS(reading.entries.back(), "12:01:40.000Z 192.0.2.1 GET <> /late");

        VERIFY_HOLDS(reading.caveats, "1 line came too late");
    }

    void oneDateFarAheadLeavesTheOthersSorted()
    {
        const Reading reading(lineAt(2s, "/b") + lineAt(999h, "/z") + lineAt(3s, "/c") + lineAt(1s, "/a"));
        COMPARE_TEXT(reading.targets, "/a/b/c/z");
    }

    void aBusySecondIsNotHeldWhole()
    {
        const ScratchFolder folder;
        const std::vector<std::string> lines(125'000, lineAt(0s, "/"));
        const auto log = must(AccessLog::open({folder.write("log", joined(lines, ""))}));
        QVERIFY(log->progress() < 0.1);
        QVERIFY(log->next());
        QVERIFY(log->progress() > 0.75 && log->progress() < 0.85);
        std::size_t count = 1;
        while (log->next())
            ++count;
        QCOMPARE(count, lines.size());
        QCOMPARE(log->progress(), 1.0);
    }
};

QTEST_GUILESS_MAIN(AccessLogTest)
#include "access_log_test.moc"
