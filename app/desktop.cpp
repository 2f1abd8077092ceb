#include "app/desktop.h"

#include "app/command_line.h"
#include "core/base/text.h"
#include "ui/shell/gateway_menu.h"
#include "ui/theme/format.h"

namespace headgate {

Desktop::Desktop(const Clock &clock, const Console::Options &options)
    : m_clock(clock),
      m_own(options.isDemo || options.attach ? Console::Options{options.stateFolder} : options)
{
    m_own.startsAtOnce = false;
}

Status Desktop::open(const Console::Options &options)
{
    auto found = std::ranges::find(m_open, options.ownFolder(),
                                   [](const Open &each) { return each.options.ownFolder(); });
    if (found == m_open.end()) {
        auto lock = StateFolderLock::take(options.ownFolder().toStdString());
        if (!lock)
            return lock.error();
        found = m_open.insert(m_open.end(), {options, *std::move(lock)});
    }
    // The next window takes the layout that this one leaves as it is hidden.
    if (m_open.front().console)
        console().window().hide();
    m_open.splice(m_open.begin(), m_open, found);
    const bool hasNewToken = options.attach && options.attach->token != found->options.attach->token;
    if (!found->console || hasNewToken) {
        found->console.reset();
        found->options = options;
        found->console = std::make_unique<Console>(m_clock, options);
        wire(*found);
    }
    std::vector<AdminAccess> attached;
    for (const Open &each : m_open) {
        if (each.options.attach)
            attached.push_back(*each.options.attach);
    }
    console().window().gateways().setAttached(std::move(attached));
    console().window().show();
    return success;
}

void Desktop::wire(const Open &opened)
{
    const Console::Options &options = opened.options;
    MainWindow &window = opened.console->window();
    const auto later = [this](const Console::Options &next, bool endsCurrent) {
        QTimer::singleShot(0, this, [this, next, endsCurrent] { switchTo(next, endsCurrent); });
    };
    const bool isDemo = options.isDemo;
    GatewayMenu *gateways = &window.gateways();
    connect(gateways, &GatewayMenu::demoRequested, this,
            [=, this] { later({.stateFolder = m_own.stateFolder, .isDemo = true}, false); });
    connect(gateways, &GatewayMenu::ownGatewayRequested, this, [=, this] { later(m_own, isDemo); });
    connect(gateways, &GatewayMenu::attachRequested, this, [=, this](const AdminAccess &access) {
        later({.stateFolder = m_own.stateFolder, .attach = access}, isDemo);
    });
    connect(&window, &MainWindow::protectRequested, this, [=, this] {
        later(m_own, true);
        QTimer::singleShot(0, this, [this] { console().window().askWhatToProtect(); });
    });
    connect(&window, &MainWindow::detachRequested, this, [=, this] { later(m_own, true); });
    window.setQuitGuard([this] { return mayQuit(); });
    if (options.attach) {
        QSettings preferences(m_own.stateFolder + "/preferences.ini", QSettings::IniFormat);
        if (std::ranges::count(savedGateways(preferences), shown(options.attach->url), &SavedGateway::url) ==
            0)
            saveGateway(preferences, {shown(options.attach->url)});
        return;
    }
    connect(&opened.console->workspace().control().monitoring(), &Monitoring::statusChanged, &window,
            [state = GatewayStatus::State::Stopped](const GatewayStatus &status) mutable {
                if (std::exchange(state, status.state) != status.state &&
                    state == GatewayStatus::State::Serving)
                    printOut(concat("listening on ", joined(status.urls, " and "), '\n'));
            });
}

void Desktop::switchTo(const Console::Options &options, bool endsCurrent)
{
    const auto current = m_open.begin();
    if (endsCurrent && !console().window().mayLoseEdits())
        return;
    if (const Status opened = open(options); !opened)
        console().workspace().notices().fail(shown(opened.error().text()));
    else if (endsCurrent && current != m_open.begin())
        m_open.erase(current);
}

bool Desktop::mayQuit()
{
    return std::ranges::all_of(m_open, [](const Open &each) {
        return each.options.isDemo ? each.console->window().mayLoseEdits() : each.console->window().mayEnd();
    });
}

void Desktop::stopThen(const std::function<void()> &afterwards)
{
    const auto running = std::make_shared<std::size_t>(m_open.size());
    for (const Open &each : m_open) {
        each.console->workspace().gateway().stopThen([running, afterwards] {
            if (--*running == 0)
                afterwards();
        });
    }
}

void Desktop::reload()
{
    for (const Open &each : m_open) {
        if (!each.options.attach)
            each.console->reload({}, {"SIGHUP"}, [](const Result<ReloadReport> & /*shown*/) {});
        else if (&each == &m_open.front())
            each.console->workspace().policy().reload();
    }
}

void Desktop::reopenAccessLogs()
{
    for (const Open &each : m_open) {
        if (Lifecycle *lifecycle = each.console->workspace().control().lifecycle())
            lifecycle->reopenAccessLog();
    }
}

} // namespace headgate
