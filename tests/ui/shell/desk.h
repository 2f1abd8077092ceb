// The real window in front of a real gateway and upstream, and the means to work at it as an operator does.
#pragma once

#include "app/admin_service.h"
#include "app/console.h"
#include "core/base/text.h"
#include "tests/ui/settings/console_rig.h"

#include <list>

namespace headgate {

/// A gateway that a console reaches only through its admin API.
class GatewayApart {
public:
    GatewayApart(const Clock &clock, const Launch &launch, const std::string &stateFolder);

    [[nodiscard]] std::uint16_t port() const { return m_port; }
    [[nodiscard]] const AdminAccess &access() const { return m_access; }
    void closeAdminApi() { m_admin.server().close(); }

private:
    LocalControl m_gateway;
    AdminService m_admin;
    AdminAccess m_access;
    std::uint16_t m_port = 0;
};

class Desk {
public:
    /// Whether the next desks that have a policy reach their gateway through its admin API.
    static inline bool attaches = false;
    /// For `initTestCase_data` and `init`, so that each job runs in-process and attached.
    static void addBothWays();
    static void takeWay();

    /// `policy` is in YAML, without its version. Without one, the console is at its first run.
    explicit Desk(const std::string &policy = {}, const std::string &moreSettings = {});

    /// Another gateway with the same policy, upstream and admin token.
    GatewayApart &addNode(const std::string &moreSettings);

    /// Closes the console, and opens it again with no command line.
    void restart();

    [[nodiscard]] MainWindow &window() const { return m_console->window(); }
    [[nodiscard]] Workspace &workspace() const { return m_console->workspace(); }
    [[nodiscard]] std::uint16_t port() const;
    int statusOf(std::string_view path, std::string_view tenant, std::string_view address = "127.0.0.1",
                 std::uint16_t gateway = 0) const;
    /// Waits until history has that many requests and messages, so that the clock can move on after them.
    void awaitCounted(std::uint64_t total) const;

    void showPage(Page page);
    void showTab(const QString &bar, int index);
    /// With the mouse, once the button is on show and enabled.
    void click(const QString &button);
    /// Into the widget that has the focus.
    void type(const QString &text) const;
    [[nodiscard]] QString page() const;
    /// Cells joined by `|`, and rows by new lines. The clock moves on meanwhile, so that usage is sampled.
    [[nodiscard]] QString rowsOf(const QString &table);
    /// What the sentences of that name say to a reader, without their markup.
    [[nodiscard]] QString sentence(const QString &name) const;
    /// Waits for a row that holds `part`, and clicks on its last cell.
    void choose(const QString &table, const QString &part);
    void trigger(const QString &action) const;
    /// Opens the menu of the client in the row that holds `part`, and chooses from it.
    void useMenu(const QString &table, const QString &part, const QString &action);
    /// Types these into the fields of an action's dialog, and confirms.
    void confirm(const std::map<QString, QString> &fields = {});

    ScratchFolder folder;
    ManualClock clock;
    FakeUpstream api;
    int clicks = 0;

private:
    [[nodiscard]] Launch launchWith(const std::string &moreSettings) const;
    [[nodiscard]] QModelIndex awaitRow(const QString &table, const QString &part);
    void clickAt(QWidget &widget, const QPoint &position);

    std::list<GatewayApart> m_nodes;
    std::unique_ptr<Console> m_console;
};

} // namespace headgate

#define AWAIT_ROW(desk, table, part)                                                                         \
    QTRY_VERIFY2_WITH_TIMEOUT((desk).rowsOf(table).contains(part), qPrintable((desk).rowsOf(table)), 30'000)
#define AWAIT_SENTENCE(desk, name, part)                                                                     \
    QTRY_VERIFY2_WITH_TIMEOUT((desk).sentence(name).contains(part), qPrintable((desk).sentence(name)), 30'000)
