// Durations, addresses, text and usage bands.
#include "core/base/address_range.h"
#include "core/base/clock.h"
#include "core/base/host.h"
#include "core/base/text.h"
#include "core/base/usage.h"
#include "tests/support/text_rows.h"

using namespace headgate;

class BaseTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void durationsReadAsPeopleWriteThem_data()
    {
        addTextRows({{"60", "1m"},
                     {"60s", "1m"},
                     {" 1 Minute ", "1m"},
                     {"1.5m", "90s"},
                     {"1h30m", "90m"},
                     {"2 days", "2d"},
                     {"500ms", "500ms"},
                     {"0.25", "250ms"},
                     {"3650d", "3650d"},
                     {"3651d", "none"},
                     {"1M", "none"},
                     {"-1s", "none"},
                     {"1h30", "none"},
                     {"s", "none"},
                     {"", "none"},
                     {"1,5m", "none"}});
    }

    void durationsReadAsPeopleWriteThem()
    {
        const std::optional<Duration> duration = parseDuration(rowInput());
        COMPARE_TEXT(duration ? formatDuration(*duration) : "none", rowExpected());
    }

    void aRangeCoversItsOwnAddresses_data()
    {
        addTextRows({{"10.0.0.0/8 10.255.255.255", "in"},
                     {"10.0.0.0/8 11.0.0.0", "out"},
                     {"10.0.0.0/8 ::ffff:10.0.0.1", "in"},
                     {"10.0.0.9/29 10.0.0.8", "in"},
                     {"10.0.0.9/29 10.0.0.7", "out"},
                     {"10.0.0.1 10.0.0.2", "out"},
                     {"0.0.0.0/0 ::1", "out"},
                     {"::/0 10.0.0.1", "out"},
                     {"2001:DB8::/32 2001:db8:ffff::1", "in"},
                     {"fe80::/10 fe80::1%eth0", "in"},
                     {"10.0.0.0/33 10.0.0.1", "bad"},
                     {"10.0.0.0/ 10.0.0.1", "bad"},
                     {"10.0.0/8 10.0.0.1", "bad"},
                     {"example.com 10.0.0.1", "bad"}});
    }

    void aRangeCoversItsOwnAddresses()
    {
        const std::string input = rowInput();
        std::string_view address = input;
        const Result<AddressRange> range = AddressRange::parse(takeUntil(address, ' '));
        const bool covers = range && range->covers(IpAddress::parse(address).value_or(IpAddress()));
        COMPARE_TEXT(!range ? "bad" : covers ? "in" : "out", rowExpected());
    }

    void anyBytesBecomePrintable_data()
    {
        addTextRows({{"a\r\nb", "a%0D%0Ab"},
                     {"é€", "é€"},
                     {"\xff", "%FF"},
                     {"\xc0\xaf", "%C0%AF"},
                     {"\xed\xa0\x80", "%ED%A0%80"},
                     {"\xe2\x82", "%E2%82"}});
    }

    void anyBytesBecomePrintable()
    {
        std::string printable;
        appendPrintable(printable, rowInput());
        COMPARE_TEXT(printable, rowExpected());
    }

    void textIsCutBetweenCharacters() { COMPARE_TEXT(truncated("a€b", 3), "a"); }

    void aHostIsKnownByItsAddressAndNotItsSpelling()
    {
        for (const char *host : {"LocalHost", "127.0.0.1", "127.8.9.1", "::1", "0:0::1", "::ffff:127.0.0.1"})
            QVERIFY2(isLoopbackHost(host) && !isWildcardHost(host), host);
        for (const char *host : {"0.0.0.0", "::", "0::0"})
            QVERIFY2(isWildcardHost(host) && !isLoopbackHost(host), host);
        for (const char *host : {"", "127.example.com", "localhost.example.com", "128.0.0.1", "::2"})
            QVERIFY2(!isLoopbackHost(host) && !isWildcardHost(host), host);
    }

    void bandsChangeAt75And90Percent()
    {
        QCOMPARE(bandOf(percentUsed(7499, 10'000)), Band::Healthy);
        QCOMPARE(bandOf(percentUsed(3, 4)), Band::Warning);
        QCOMPARE(bandOf(percentUsed(8999, 10'000)), Band::Warning);
        QCOMPARE(bandOf(percentUsed(9, 10)), Band::Critical);
        QCOMPARE(percentUsed(0, 0), 100.0);
        QCOMPARE(percentUsed(5, unlimited), 0.0);
    }

    void timesAreWrittenInUtc()
    {
        const WallTime time(1'800'000'000s + 7ms);
        COMPARE_TEXT(formatIsoTime(time), "2027-01-15T08:00:00.007Z");
        COMPARE_TEXT(formatHttpDate(time), "Fri, 15 Jan 2027 08:00:00 GMT");
    }
};

QTEST_GUILESS_MAIN(BaseTest)
#include "base_test.moc"
