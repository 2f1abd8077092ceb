// Limiting Socket.IO, JSON-RPC and MCP in the real window: from the recipe to the event.
#include "core/config/document/json.h"
#include "core/config/document/yaml.h"
#include "tests/ui/policies/page_rig.h"
#include "tests/ui/shell/desk.h"

#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>
#include <QPushButton>

using namespace headgate;

namespace {

const char *const socketIoRoute =
    "{path: /socket.io/*, requireToken: true, framing: socket.io, "
    "messages: [{when: {event: [chat, join room]}, policies: [socketio-messages]}]}";
const std::string call = R"({"jsonrpc":"2.0","id":4,"method":"tools/call","params":{"name":"<b>search"}})";

void chooseRecipe(Desk &desk, const QString &part)
{
    Q_EMIT desk.workspace().navigator().ruleRequested({});
    auto &recipes = named<QListWidget>(desk.window(), "rule:recipes");
    recipes.setCurrentItem(recipes.findItems(part, Qt::MatchContains).at(0));
}

std::string firstRouteOf(const Desk &desk)
{
    const std::vector<Node> &routes = desk.workspace().policy().applied()["routes"].children;
    return routes.empty() ? "" : writeCompactJson(routes.front());
}

} // namespace

class ProtocolJobsTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Desk::addBothWays(); }
    void init() { Desk::takeWay(); }

    void limitsSomeEventsOfSocketIo()
    {
        Desk desk("routes: [{path: /*, requireToken: true}]");
        chooseRecipe(desk, "Socket.IO");
        named<QLineEdit>(desk.window(), "rule:calls").setText("chat, join room,");
        desk.click("rule:apply");
        QTRY_VERIFY(desk.workspace().policy().applied()["policies"].find("socketio-messages"));
        COMPARE_TEXT(firstRouteOf(desk), writeCompactJson(must(readYaml(socketIoRoute))));
    }

    void limitsEachToolAndFindsTheRefusedCall()
    {
        Desk desk("routes: [{path: /*, policies: []}]");
        chooseRecipe(desk, "MCP");
        desk.click("rule:apply");
        QTRY_VERIFY(desk.workspace().policy().applied()["policies"].find("each-tool"));
        desk.workspace().policy().draftLimits({{"each-tool", {}, Node::ofInteger(0)}}, {});
        desk.workspace().policy().applyDraft();
        QTRY_VERIFY(!desk.workspace().policy().hasUnappliedEdits());

        Wire client = Wire::to(desk.port());
        client.send(
            concat("POST /mcp HTTP/1.1\r\nHost: api\r\nContent-Length: ", call.size(), "\r\n\r\n", call));
        desk.showPage(Page::Events);
        desk.choose("events", "JSON-RPC tools/call <b>search on /mcp");
        QTRY_VERIFY(named<QPlainTextEdit>(desk.window(), "eventAnswer")
                        .toPlainText()
                        .startsWith("A reply in JSON-RPC\n{\"jsonrpc\":\"2.0\",\"id\":4,\"error\""));
    }

    void leavesARouteOfAnotherFramingAlone()
    {
        Desk desk("routes: [{path: /*, framing: y-websocket}]");
        chooseRecipe(desk, "JSON-RPC");
        VERIFY_HOLDS(named<QLabel>(desk.window(), "rule:error").text().toStdString(),
                     "its framing is y-websocket");
        QVERIFY(!named<QPushButton>(desk.window(), "rule:apply").isEnabled());
    }
};

QTEST_MAIN(ProtocolJobsTest)
#include "protocol_jobs_test.moc"
