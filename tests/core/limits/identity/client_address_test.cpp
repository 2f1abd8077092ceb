// The client's address, as found through trusted proxies.
#include "core/limits/identity/client_address.h"
#include "tests/support/text_rows.h"

using namespace headgate;

namespace {

/// `lines` has one X-Forwarded-For value on each line. The proxies in 10.0.0.0/8 and fd00::/8 are trusted.
std::string clientOf(std::string_view peer, std::string_view lines,
                     std::string_view header = "x-forwarded-for")
{
    std::vector<HeaderField> headers;
    while (!lines.empty()) {
        headers.push_back({header, takeUntil(lines, '\n')});
        headers.push_back({"X-Real-IP", "203.0.113.99"});
    }
    const std::array trusted{must(AddressRange::parse("10.0.0.0/8")), must(AddressRange::parse("fd00::/8"))};
    return clientAddress(IpAddress::parse(peer).value_or(IpAddress()), headers, trusted, upperCased(header))
        .text();
}

} // namespace

class ClientAddressTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void theClientIsTheFirstUntrustedHopFromTheRight_data()
    {
        addTextRows({{"", "10.0.0.1"},
                     {"192.0.2.1", "192.0.2.1"},
                     {"192.0.2.66, 192.0.2.1", "192.0.2.1"},
                     {"192.0.2.1,10.0.0.2 , fd00::1", "192.0.2.1"},
                     {"192.0.2.66\n192.0.2.1\n10.0.0.2", "192.0.2.1"},
                     {"10.0.0.3, 10.0.0.2", "10.0.0.3"},
                     {"192.0.2.1:4711", "192.0.2.1"},
                     {"[2001:DB8::1]:4711", "2001:db8::1"},
                     {"\"[2001:db8::1]\"", "2001:db8::1"},
                     {"::ffff:192.0.2.1", "192.0.2.1"},
                     {"192.0.2.1, ,", "192.0.2.1"},
                     {"junk, 192.0.2.1", "192.0.2.1"},
                     {"192.0.2.66, unknown, 10.0.0.2", "10.0.0.2"},
                     {"192.0.2.1:x", "10.0.0.1"},
                     {"[2001:db8::1", "10.0.0.1"},
                     {"192.0.2", "10.0.0.1"},
                     {std::string(5000, '1'), "10.0.0.1"}});
    }

    void theClientIsTheFirstUntrustedHopFromTheRight()
    {
        COMPARE_TEXT(clientOf("10.0.0.1", rowInput()), rowExpected());
    }

    void forwardedIsReadFromTheRightToo_data()
    {
        addTextRows({{"for=192.0.2.1", "192.0.2.1"},
                     {"for=192.0.2.66, proto=https;For=192.0.2.1;by=10.0.0.1\nfor=10.0.0.2", "192.0.2.1"},
                     {"for=\"[2001:db8::1]:_port\"", "2001:db8::1"},
                     {"for=\"192.0.2.66, for=192.0.2.1", "192.0.2.1"},
                     {"for=192.0.2.1;host=\"a,for=192.0.2.66\"", "192.0.2.1"},
                     {"for=192.0.2.1;host=\"a\\\";for=192.0.2.66;b=\\\\\"", "192.0.2.1"},
                     {"for=192.0.2.66, for=_hidden", "10.0.0.1"},
                     {"for=192.0.2.66, proto=https", "10.0.0.1"},
                     {"192.0.2.66", "10.0.0.1"}});
    }

    void forwardedIsReadFromTheRightToo()
    {
        COMPARE_TEXT(clientOf("10.0.0.1", rowInput(), "forwarded"), rowExpected());
    }

    void anUntrustedPeerIsNotBelieved() { COMPARE_TEXT(clientOf("192.0.2.7", "192.0.2.1"), "192.0.2.7"); }
};

QTEST_GUILESS_MAIN(ClientAddressTest)
#include "client_address_test.moc"
