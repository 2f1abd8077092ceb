#include "ui/gateway_bar.h"

#include "core/base/text.h"
#include "core/policy/policy_file.h"
#include "core/settings/settings.h"
#include "ui/workspace.h"

#include <QFileInfo>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QStyle>

namespace headgate {
namespace {

using State = GatewayStatus::State;

/// A listener or an upstream is a text, or a record with that text in `field`.
Node withAddress(Node entry, std::string_view field, const QString &address)
{
    const Node text = Node::ofText(address.trimmed().toStdString());
    if (entry.kind != Node::Kind::Map)
        return text;
    entry.set(field, text);
    return entry;
}

QString addressOf(const Node &entry, std::string_view field)
{
    return QString::fromStdString(entry.isScalar() ? entry.text : entry[field].text);
}

} // namespace

GatewayBar::GatewayBar(Workspace &workspace)
    : m_workspace(workspace), m_toggle(new QPushButton), m_state(new QLabel), m_listen(new QLineEdit),
      m_upstream(new QLineEdit), m_policy(new QLabel)
{
    m_toggle->setObjectName("startStop");
    m_state->setObjectName("gatewayState");
    m_listen->setObjectName("listen");
    m_upstream->setObjectName("upstream");
    m_policy->setObjectName("policyFile");
    m_upstream->setPlaceholderText("http://127.0.0.1:3000");
    m_policy->setTextFormat(Qt::PlainText);

    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_toggle);
    layout->addWidget(m_state);
    for (const auto &[caption, edit] :
         {std::pair(tr("&Listen:"), m_listen), std::pair(tr("&Upstream:"), m_upstream)}) {
        auto *label = new QLabel(caption);
        label->setBuddy(edit);
        layout->addSpacing(12);
        layout->addWidget(label);
        layout->addWidget(edit, 1);
    }
    layout->addSpacing(12);
    layout->addWidget(m_policy);

    connect(m_toggle, &QPushButton::clicked, this, &GatewayBar::toggle);
    for (const auto signal :
         {&Workspace::statusChanged, &Workspace::settingsChanged, &Workspace::policyChanged})
        connect(&workspace, signal, this, &GatewayBar::refresh);
    refresh();
}

void GatewayBar::toggle()
{
    if (m_workspace.status().state != State::Stopped)
        return m_workspace.control().stop();
    Node settings = m_workspace.settings();
    const auto known = std::as_const(settings)["listen"].items();
    Node listeners = Node::ofList({known.begin(), known.end()});
    listeners.children.resize(std::max<std::size_t>(known.size(), 1));
    listeners.children[0] = withAddress(listeners.children[0], "address", m_listen->text());
    settings.set("listen", listeners);
    if (!m_upstream->text().isEmpty()) {
        Node upstreams = std::as_const(settings)["upstreams"];
        upstreams.set(defaultUpstream,
                      withAddress(std::as_const(upstreams)[defaultUpstream], "url", m_upstream->text()));
        settings.set("upstreams", upstreams);
    }
    m_workspace.setSettings(settings);
    m_workspace.start();
}

void GatewayBar::refresh()
{
    const GatewayStatus &status = m_workspace.status();
    const bool isStopped = status.state == State::Stopped;
    m_toggle->setText(isStopped ? tr("&Start") : tr("&Stop"));
    m_toggle->setIcon(style()->standardIcon(isStopped ? QStyle::SP_MediaPlay : QStyle::SP_MediaStop));
    m_toggle->setEnabled(status.state != State::Draining);
    const std::array names{tr("Stopped"), tr("Starting"), tr("Serving"), tr("Finishing open requests")};
    m_state->setText(names.at(static_cast<std::size_t>(status.state)));

    const Node &settings = m_workspace.settings();
    const auto listeners = settings["listen"].items();
    if (!status.urls.empty())
        m_listen->setText(QString::fromStdString(joined(status.urls, ", ")));
    else
        m_listen->setText(listeners.empty() ? "127.0.0.1:8080" : addressOf(listeners.front(), "address"));
    if (const Node *upstream = settings["upstreams"].find(defaultUpstream))
        m_upstream->setText(addressOf(*upstream, "url"));
    m_listen->setReadOnly(!isStopped);
    m_upstream->setReadOnly(!isStopped);

    const QString name = m_workspace.policyPath().isEmpty() ? tr("not in a file")
                                                            : QFileInfo(m_workspace.policyPath()).fileName();
    m_policy->setText(
        (m_workspace.hasUnsavedChanges() ? tr("Policy: %1 (unsaved changes)") : tr("Policy: %1")).arg(name));
}

} // namespace headgate
