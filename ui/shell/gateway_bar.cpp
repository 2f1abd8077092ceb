#include "ui/shell/gateway_bar.h"

#include "core/base/text.h"
#include "core/config/settings/settings.h"
#include "ui/model/workspace.h"
#include "ui/theme/theme.h"

#include <QAction>
#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace headgate {
namespace {

using State = GatewayStatus::State;
using StoreHealth = GatewayStatus::StoreHealth;

QToolButton *buttonFor(QAction *action, const char *objectName)
{
    auto *button = new QToolButton;
    button->setObjectName(objectName);
    button->setDefaultAction(action);
    button->setMinimumWidth(button->fontMetrics().horizontalAdvance('0') * 10);
    return button;
}

QString withDot(const QColor &color, const QString &text)
{
    return QString("<span style='color:%1'>●</span> %2").arg(color.name(), text.toHtmlEscaped());
}

} // namespace

GatewayBar::GatewayBar(Workspace &workspace, QAction *settings, QAction *detach)
    : m_workspace(workspace), m_toggle(new QAction(this)), m_link(new QLabel), m_state(new QLabel),
      m_addresses(Theme::plainLabel("addresses")), m_store(new QLabel),
      m_policy(Theme::plainLabel("policyFile"))
{
    m_toggle->setShortcut(Qt::Key_F5);
    m_link->setObjectName("linkState");
    m_state->setObjectName("gatewayState");
    m_store->setObjectName("storeHealth");
    m_addresses->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(16);
    layout->addWidget(workspace.gateway().link() ? buttonFor(detach, "detach")
                                                 : buttonFor(m_toggle, "startStop"));
    layout->addWidget(m_link);
    m_link->setVisible(workspace.gateway().link().has_value());
    layout->addWidget(m_state);
    layout->addWidget(m_addresses, 1);
    layout->addWidget(m_store);
    layout->addWidget(m_policy);
    layout->addWidget(buttonFor(settings, "openSettings"));

    connect(m_toggle, &QAction::triggered, this, [&workspace] {
        workspace.gateway().status().state == State::Stopped ? workspace.start() : workspace.gateway().stop();
    });
    for (const auto signal :
         {&GatewaySession::statusChanged, &GatewaySession::linkChanged, &GatewaySession::settingsChanged})
        connect(&workspace.gateway(), signal, this, &GatewayBar::refresh);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &GatewayBar::refresh);
    refresh();
}

QString GatewayBar::addresses() const
{
    std::vector<std::string> urls = m_workspace.gateway().status().urls;
    std::string upstream = m_workspace.gateway().status().upstream;
    if (const Result<Settings> settings = readSettings(m_workspace.gateway().settings());
        urls.empty() && settings) {
        for (const ListenerSettings &listener : settings->listeners)
            urls.push_back(listener.address.text());
        upstream = settings->mainUpstream();
    }
    return tr("%1  →  %2")
        .arg(shown(joined(urls, ", ")), upstream.empty() ? tr("no upstream yet") : shown(upstream));
}

void GatewayBar::refresh()
{
    const GatewayStatus &status = m_workspace.gateway().status();
    m_toggle->setText(status.state == State::Stopped ? tr("&Start") : tr("&Stop"));
    m_toggle->setEnabled(status.state != State::Draining && !m_workspace.gateway().link());
    const std::array states{tr("Stopped"), tr("Starting"), tr("Serving"), tr("Finishing open requests")};
    m_state->setText(withDot(status.state == State::Serving   ? Theme::colorOf(Band::Healthy)
                             : status.state == State::Stopped ? Qt::gray
                                                              : Theme::colorOf(Band::Warning),
                             states.at(static_cast<std::size_t>(status.state))));
    m_addresses->setText(addresses());
    m_addresses->setToolTip(Theme::toolTip(m_addresses->text()));

    const bool isFaulty = status.storeHealth == StoreHealth::Faulty;
    m_store->setText(status.storeHealth == StoreHealth::InMemory
                         ? tr("Counters: in memory")
                         : withDot(Theme::colorOf(isFaulty ? Band::Critical : Band::Healthy),
                                   isFaulty ? tr("Redis: failing") : tr("Redis: healthy")));
    m_store->setToolTip(Theme::toolTip(shown(status.storeDetail)));

    const QString &path = m_workspace.policy().file().path;
    const QString unnamed = m_workspace.gateway().link() ? tr("on the gateway") : tr("not in a file");
    const QString name = path.isEmpty() ? unnamed : QFileInfo(path).fileName();
    m_policy->setText(
        (m_workspace.policy().hasUnsavedChanges() ? tr("Policy: %1 (unsaved changes)") : tr("Policy: %1"))
            .arg(name));
    m_policy->setToolTip(Theme::toolTip(path));
    showLink();
}

void GatewayBar::showLink()
{
    const std::optional<GatewaySession::Link> &link = m_workspace.gateway().link();
    if (!link)
        return;
    if (link->isUp)
        m_link->setText(withDot(Theme::colorOf(Band::Healthy), tr("Attached to %1").arg(link->url)));
    else if (link->problem.isEmpty())
        m_link->setText(withDot(Theme::colorOf(Band::Warning), tr("Attaching to %1…").arg(link->url)));
    else
        m_link->setText(withDot(Theme::colorOf(Band::Critical), tr("No link to %1").arg(link->url)));
    // Without a link, nothing is known of the gateway.
    m_state->setVisible(link->isUp);
    m_store->setVisible(link->isUp);
    if (!link->isUp)
        m_addresses->clear();
}

} // namespace headgate
