// The real window in front of a real gateway and upstream, and the means to work at it as an operator does.
#pragma once

#include "app/admin_service.h"
#include "app/console.h"
#include "core/base/text.h"
#include "tests/ui/settings/console_rig.h"

class QTableView;

namespace headgate {

class Desk {
public:
    /// Whether the next desks that have a policy reach their gateway through its admin API.
    static inline bool attaches = false;
    /// For `initTestCase_data` and `init`, so that each job runs in-process and attached.
    static void addBothWays();
    static void takeWay();

    /// `policy` is in YAML, without its version. Without one, the console is at its first run.
    explicit Desk(const std::string &policy = {});

    /// Closes the console, and opens it again with no command line.
    void restart();

    [[nodiscard]] MainWindow &window() const { return m_console->window(); }
    [[nodiscard]] Workspace &workspace() const { return m_console->workspace(); }
    [[nodiscard]] std::uint16_t port() const;
    int statusOf(std::string_view path, std::string_view tenant) const;

    void showPage(int index) const;
    [[nodiscard]] QString page() const;
    /// Cells joined by `|`, and rows by new lines. The clock moves on meanwhile, so that usage is sampled.
    [[nodiscard]] QString rowsOf(const QString &table);
    /// Waits for a row that holds `part`, and clicks on it.
    void choose(const QString &table, const QString &part);
    void trigger(const QString &action) const;
    /// Triggers a key command, picks these in its dialog's lists, and accepts.
    void command(const QString &action, const std::map<QString, QString> &choices = {}) const;

    ScratchFolder folder;
    ManualClock clock;
    FakeUpstream api;

private:
    [[nodiscard]] AdminAccess serveApart(const Launch &launch);

    std::unique_ptr<LocalControl> m_gateway;
    std::unique_ptr<AdminService> m_admin;
    std::unique_ptr<Console> m_console;
};

} // namespace headgate

#define AWAIT_ROW(desk, table, part)                                                                         \
    QTRY_VERIFY2_WITH_TIMEOUT((desk).rowsOf(table).contains(part), qPrintable((desk).rowsOf(table)), 30'000)
