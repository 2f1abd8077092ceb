// A client, a gateway and an upstream, for suites that run once on each transport.
#pragma once

#include "core/base/text.h"
#include "tests/harness/fake_upstream.h"
#include "tests/harness/test_gateway.h"
#include "tests/support/testing.h"

Q_DECLARE_METATYPE(headgate::Transport)

namespace headgate {

/// Call it in `initTestCase_data`.
inline void runOnEachTransport()
{
    QTest::addColumn<Transport>("transport");
    QTest::newRow("native") << Transport::Native;
    QTest::newRow("portable") << Transport::Portable;
}

inline Transport currentTransport()
{
    QFETCH_GLOBAL(Transport, transport);
    return transport;
}

struct Rig {
    /// In `setup.upstream`, `@` stands for the fake upstream's host and port.
    explicit Rig(GatewaySetup setup = {})
        : gateway(completed(std::move(setup), upstream.port())), client(gateway.connect())
    {
    }

    /// Sends a request that needs a new upstream connection, and returns that once it has read the head.
    Wire forward(std::string_view request)
    {
        client.send(request);
        Wire server = upstream.accept();
        forwarded = server.readHead();
        return server;
    }

    FakeUpstream upstream;
    TestGateway gateway;
    Wire client;
    Message forwarded;

private:
    static GatewaySetup completed(GatewaySetup setup, std::uint16_t port)
    {
        if (setup.upstream.empty())
            setup.upstream = "http://@";
        if (const std::size_t mark = setup.upstream.find('@'); mark != std::string::npos)
            setup.upstream.replace(mark, 1, concat("127.0.0.1:", port));
        setup.transport = currentTransport();
        return setup;
    }
};

} // namespace headgate
