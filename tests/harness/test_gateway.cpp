#include "tests/harness/test_gateway.h"

#include "core/config/policy/policy_reader.h"
#include "core/proxy/gateway/gateway.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"

namespace headgate {

TestGateway::TestGateway(const GatewaySetup &setup)
{
    const std::string text = concat("version: 1\nworkers: ", setup.workers, "\nlisten:\n  - ", setup.listener,
                                    "\nupstreams:\n  default: ", setup.upstream, "\n  ", setup.otherUpstream,
                                    '\n', setup.settings);
    const Settings settings = must(loadSettings(ScratchFolder().write("settings.yaml", text)));
    GatewayServices services{clock, setup.store ? *setup.store : m_store, setup.transport};
    services.waitingRoom = &m_store.waitingRoom();
    services.lookUp = setup.lookUp;
    services.makeOwnStore = [this](EventLoop &loop) {
        m_loops.push_back(&loop);
        return nullptr;
    };
    m_gateway = std::make_unique<Gateway>(must(GatewayConfig::from(settings)), std::move(services));
    m_gateway->setTokenRules(std::make_shared<TokenRules>());
    setPolicy(setup.policy);
    m_port = must(m_gateway->listen()).front().port;
}

TestGateway::~TestGateway() = default;

void TestGateway::setPolicy(std::string_view policy)
{
    m_gateway->setSnapshot(std::make_shared<Snapshot>(
        must(loadPolicy(ScratchFolder().write("policy.yaml", concat("version: 1\n", policy))))));
}

void TestGateway::waitForWorkers()
{
    // The first call may run in the middle of a turn, and the second cannot run in the same one.
    for (int call = 0; call < 2; ++call)
        std::ignore = m_gateway->isDrained();
}

bool TestGateway::hasSentNothing(Wire &wire)
{
    // A new connection takes a turn to be accepted, and one to be handed over, before it is read.
    waitForWorkers();
    waitForWorkers();
    for (EventLoop *loop : m_loops)
        loop->post([loop] { loop->deadlines().expire(); });
    // Qt's sockets write in the turn after the one that gave them the bytes.
    waitForWorkers();
    waitForWorkers();
    return !wire.hasNews();
}

Duration TestGateway::advanceUntilHeard(Wire &wire, Duration step)
{
    const auto look = std::chrono::ceil<std::chrono::milliseconds>(2 * Deadlines::resolution);
    for (int steps = 1; steps * look < testTimeout; ++steps) {
        waitForWorkers();
        clock.advance(step);
        if (wire.hasNews(look))
            return steps * step;
    }
    throw std::runtime_error("time passed, and nothing happened");
}

const Activity &TestGateway::activity()
{
    waitForWorkers();
    m_activity.openConnections = m_activity.openSockets = 0;
    Findings findings{std::move(m_activity)};
    m_gateway->collect(findings);
    return m_activity = std::move(findings.activity);
}

} // namespace headgate
