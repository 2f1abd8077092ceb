// Connections that begin with a PROXY header, byte by byte. The real HAProxy is among the end-to-end tests.
#include "tests/harness/certificates.h"
#include "tests/harness/rig.h"
#include "tests/support/testing.h"

using namespace headgate;

namespace {

GatewaySetup proxied(const std::string &more = {}, const std::string &limits = "{}")
{
    return {.settings = "trustedProxies: [127.0.0.1, 192.0.2.200]\nlimits: " + limits,
            .listener = concat("{address: '127.0.0.1:0', proxyProtocol: true", more, '}')};
}

std::string textHeader(std::string_view client)
{
    return concat("PROXY TCP4 ", client, " 192.0.2.9 4711 443\r\n");
}

/// `hex` follows the signature.
std::string binaryHeader(const QByteArray &hex)
{
    return QByteArray::fromHex("0d0a0d0a000d0a515549540a" + hex).toStdString();
}

} // namespace

class ProxyProtocolTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { runOnEachTransport(); }

    void theClientIsTheOneThatTheHeaderNames()
    {
        Rig rig(proxied());
        rig.upstream.serve(
            [](const Message &request) { return httpAnswer(request.header("X-Forwarded-For")); });
        for (const auto &[header, hops] : std::vector<std::pair<std::string, std::string>>{
                 {textHeader("192.0.2.1"), "192.0.2.1"},
                 {"PROXY TCP6 2001:db8::1 ::1 0 65535\r\n", "2001:db8::1"},
                 {binaryHeader("2111 000c c0000201 c0000209 1267 01bb"), "192.0.2.1"},
                 {binaryHeader("2111 0011 c0000201 c0000209 1267 01bb 04 0002 0000"), "192.0.2.1"},
                 {binaryHeader("2121 0024 20010db8000000000000000000000001" + QByteArray(40, '0')),
                  "2001:db8::1"},
                 // These speak for a proxy, whose X-Forwarded-For counts.
                 {textHeader("192.0.2.200"), "192.0.2.66, 192.0.2.200"},
                 {"PROXY UNKNOWN\r\n", "192.0.2.66, 127.0.0.1"},
                 {binaryHeader("2000 0000"), "192.0.2.66, 127.0.0.1"}}) {
            const std::string request = httpRequest("GET /", "X-Forwarded-For: 192.0.2.66\r\n");
            COMPARE_TEXT(rig.gateway.ask(header + request).body, hops);
            Wire slow = rig.gateway.connect();
            for (const char byte : header.substr(0, header.size() - 1)) {
                slow.send({&byte, 1});
                rig.gateway.waitForWorkers();
            }
            COMPARE_TEXT(slow.ask(header.back() + request).body, hops);
        }
    }

    void aBadHeaderEndsThatConnectionAlone()
    {
        Rig rig(proxied());
        rig.upstream.serve();
        QCOMPARE(rig.client.ask(textHeader("192.0.2.1") + httpRequest("GET /")).status, 200);
        std::uint64_t refused = 0;
        for (const std::string &header : std::vector<std::string>{
                 "", "PROXY \r\n", "PROXY TCP4 192.0.2.1\r\n", "PROXY TCP4 ::1 ::1 1 2\r\n",
                 "PROXY TCP4 192.0.2.1 192.0.2.9 1 65536\r\n", "PROXY TCP4 192.0.2.1 192.0.2.9 1 2\n",
                 "PROXY UNKNOWN " + std::string(100, 'x'), binaryHeader("1111 000c"),
                 binaryHeader("2211 000c"), binaryHeader("2141 000c"), binaryHeader("2111 0004 c0000201"),
                 binaryHeader("2111 ffff")}) {
            COMPARE_TEXT(rig.gateway.ask(header + httpRequest("GET /")).firstLine, "");
            QCOMPARE(rig.gateway.activity().eventCounts.at(0).count, ++refused);
        }
        COMPARE_TEXT(rig.gateway.activity().events.at(0).cause,
                     "the connection does not begin with a PROXY header");
        COMPARE_TEXT(
            Wire::to(rig.gateway.port(), 2).ask(textHeader("192.0.2.1") + httpRequest("GET /")).firstLine,
            "");
        VERIFY_HOLDS(rig.gateway.activity().events.back().cause, "not among trustedProxies");
        QCOMPARE(rig.client.ask(httpRequest("GET /")).status, 200);
        QCOMPARE(rig.upstream.requests().size(), 2U);
    }

    void aHeaderThatNeverComesTimesOut()
    {
        Rig rig(proxied());
        rig.client.send("PROXY TCP4");
        QVERIFY(rig.gateway.hasSentNothing(rig.client));
        rig.gateway.clock.advance(15s);
        COMPARE_TEXT(rig.client.takeRest(), "");
    }

    void tlsBeginsBehindItAndTheCapIsTheClients()
    {
        CertificateAuthority authority;
        const Certificate own = authority.issue("DNS:gateway.test");
        Rig rig(proxied(concat(", certificateFile: ", own.file, ", keyFile: ", own.keyFile),
                        "{connectionsPerAddress: 1}"));
        rig.upstream.serve();
        std::vector<Wire> open;
        for (const auto &[client, status] :
             {std::pair("192.0.2.1", 200), {"192.0.2.2", 200}, {"192.0.2.1", 429}}) {
            Wire &wire = open.emplace_back(rig.gateway.connect());
            wire.send(textHeader(client));
            QVERIFY(wire.startClientTls(authority.file(), "gateway.test"));
            QCOMPARE(wire.ask(httpRequest("GET /")).status, status);
        }
    }
};

QTEST_GUILESS_MAIN(ProxyProtocolTest)
#include "proxy_protocol_test.moc"
