// Periods in time zones, held against dates worked out by hand and against Qt's own local times.
#include "core/base/calendar.h"
#include "core/base/clock.h"
#include "core/base/text.h"
#include "tests/support/testing.h"
#include "tests/support/text_rows.h"

#include <QDateTime>
#include <QTimeZone>

#include <random>

using namespace headgate;

class CalendarTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void findsThePeriod_data()
    {
        addTextRows(
            {{"month UTC 1 2027-01-31T23:59:59Z", "2027-01-01T00:00 2027-02-01T00:00 2027-01-31"},
             {"month Europe/Berlin 1 2027-03-31T21:59:59Z", "2027-02-28T23:00 2027-03-31T22:00 2027-03-31"},
             {"month Europe/Berlin 1 2027-03-31T22:00:00Z", "2027-03-31T22:00 2027-04-30T22:00 2027-04-01"},
             {"month UTC 31 2027-02-27T12:00:00Z", "2027-01-31T00:00 2027-02-28T00:00 2027-02-27"},
             {"month UTC 31 2027-02-28T00:00:00Z", "2027-02-28T00:00 2027-03-31T00:00 2027-02-28"},
             {"month UTC 30 2028-02-28T12:00:00Z", "2028-01-30T00:00 2028-02-29T00:00 2028-02-28"},
             {"month UTC 15 2027-01-03T12:00:00Z", "2026-12-15T00:00 2027-01-15T00:00 2027-01-03"},
             {"week UTC 1 2027-01-03T23:00:00Z", "2026-12-28T00:00 2027-01-04T00:00 2027-01-03"},
             {"day Europe/Berlin 1 2027-03-28T12:00:00Z", "2027-03-27T23:00 2027-03-28T22:00 2027-03-28"},
             {"day Europe/Berlin 1 2027-10-31T12:00:00Z", "2027-10-30T22:00 2027-10-31T23:00 2027-10-31"},
             {"day Europe/Berlin 1 2060-07-01T12:00:00Z", "2060-06-30T22:00 2060-07-01T22:00 2060-07-01"},
             // It has no midnight; it has two; and the day after it never was.
             {"day America/Sao_Paulo 1 2017-10-15T12:00:00Z", "2017-10-15T03:00 2017-10-16T02:00 2017-10-15"},
             {"day America/Havana 1 2023-11-05T05:30:00Z", "2023-11-05T04:00 2023-11-06T05:00 2023-11-05"},
             {"day Pacific/Apia 1 2011-12-30T09:00:00Z", "2011-12-29T10:00 2011-12-30T10:00 2011-12-29"},
             {"hour Europe/Berlin 1 2027-10-31T01:30:00Z", "2027-10-31T01:00 2027-10-31T02:00 2027-10-31"},
             {"hour Asia/Kathmandu 1 2027-01-01T00:00:00Z", "2026-12-31T23:15 2027-01-01T00:15 2027-01-01"}});
    }

    void findsThePeriod()
    {
        const std::string input = rowInput();
        std::string_view rest = input;
        const auto period =
            Period(std::ranges::find(periodNames, takeUntil(rest, ' ')) - periodNames.begin());
        const Calendar calendar{period, TimeZone::named(takeUntil(rest, ' ')).value_or(TimeZone())};
        const auto billingDay = static_cast<int>(parseInteger(takeUntil(rest, ' ')).value_or(0));
        const CalendarTime found = calendar.locate(parseIsoTime(rest).value_or(WallTime()), billingDay);
        COMPARE_TEXT(concat(formatIsoTime(found.start).substr(0, 16), ' ',
                            formatIsoTime(found.end).substr(0, 16), ' ', formatDate(found.day)),
                     rowExpected());
    }

    void periodsFollowEachOtherWithoutAGap()
    {
        std::mt19937 random(1);
        for (const char *name :
             {"Australia/Lord_Howe", "America/Santiago", "America/St_Johns", "Africa/Casablanca"}) {
            const TimeZone zone = TimeZone::named(name).value_or(TimeZone());
            const QTimeZone theirs(name);
            for (const Period period : {Period::Hour, Period::Day, Period::Week, Period::Month}) {
                const Calendar calendar{period, zone};
                const int billingDay = static_cast<int>(random() % 31) + 1;
                for (CalendarTime each = calendar.locate(WallTime(1'700'000'000s), billingDay);
                     each.end < WallTime(1'735'000'000s);) {
                    const CalendarTime next = calendar.locate(each.end, billingDay);
                    QVERIFY(next.start == each.end && next.end > next.start);
                    QVERIFY(calendar.locate(each.end - 1us, billingDay).start == each.start);
                    each = next;
                    if (period != Period::Hour)
                        COMPARE_TEXT(formatDate(each.day),
                                     QDateTime::fromSecsSinceEpoch(each.start.time_since_epoch() / 1s, theirs)
                                         .date()
                                         .toString(Qt::ISODate)
                                         .toStdString());
                }
            }
        }
    }

    void knowsZonesByTheirNamesAlone()
    {
        COMPARE_TEXT(TimeZone::named("europe/berlin").value_or(TimeZone()).name(), "Europe/Berlin");
        for (const char *name : {"GMT+2", "CEST", "Europe", "Europe/Berlim", "../../etc/passwd", ""})
            QVERIFY2(!TimeZone::named(name), name);
    }
};

QTEST_GUILESS_MAIN(CalendarTest)
#include "calendar_test.moc"
