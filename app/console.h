// A console put together: a gateway, the operator's files and the window. Owned by the GUI thread.
#pragma once

#include "app/launch.h"
#include "core/base/clock.h"
#include "ui/model/settings_store.h"
#include "ui/model/workspace.h"
#include "ui/shell/main_window.h"

namespace headgate {

class AdminService;
class Demo;
class DemoClock;

class Console {
public:
    struct Options {
        QString stateFolder;
        /// What the command line says. Without it, the console goes on from where it was closed.
        std::optional<Launch> launch;
        QString settingsFile; ///< If not the one in the state folder.
        bool startsAtOnce = false;
        bool isDemo = false;
        std::optional<AdminAccess> attach; ///< With it, the console has no gateway of its own.

        /// The demo keeps its made-up history apart from the real one, and each attached gateway has its own
        /// drafts.
        [[nodiscard]] QString ownFolder() const;
    };

    Console(const Clock &clock, const Options &options);
    ~Console();

    [[nodiscard]] Workspace &workspace() { return m_workspace; }
    [[nodiscard]] MainWindow &window() { return m_window; }

    /// For the console's own gateway. The settings file is read again if it has changed.
    void reload(const ReloadRequest &request, const Author &author, const Callback<ReloadReport> &done);

private:
    void attach(const AdminAccess &access);
    void offerAdminApi(const Clock &clock);
    /// A null `policy` keeps the running one.
    void applySettings(const Node &document, const Node &policy, const Author &author,
                       const Callback<ReloadReport> &done);
    /// One that cannot be read gives way to a preset.
    Status openPolicy(const Options &options);
    void openDemo();
    void keepFirstPolicy();

    std::unique_ptr<DemoClock> m_demoClock;
    std::unique_ptr<Control> m_control;
    Workspace m_workspace;
    SettingsStore m_settingsStore;
    QSettings m_sharedPreferences;
    MainWindow m_window;
    std::unique_ptr<Demo> m_demo;
    std::unique_ptr<AdminService> m_admin;
    LaunchFlags m_flags;
    bool m_followsSettingsFile = false;
};

} // namespace headgate
