#include "ui/model/fleet.h"

#include "core/manage/admin/client/admin_token.h"
#include "core/manage/admin/client/remote_control.h"
#include "ui/theme/format.h"

#include <QPointer>
#include <QSettings>
#include <QTimer>

namespace headgate {
namespace {

using MemberState = Fleet::Member::State;

const char *const confirmedNodes = "confirmedNodes";

} // namespace

Fleet::Fleet(Control &own, QSettings &preferences) : m_own(own), m_preferences(preferences)
{
    update();
    auto *timer = new QTimer(this);
    timer->callOnTimeout(this, &Fleet::tick);
    timer->start(1s);
    connect(
        &own.monitoring(), &Monitoring::statusChanged, timer, [this] { tick(); }, Qt::QueuedConnection);
}

Fleet::~Fleet() = default;

QStringList Fleet::namesOf(MemberState state) const
{
    QStringList names;
    for (const Member &member : m_members) {
        if (member.state == state)
            names += Format::name(member.node.name);
    }
    return names;
}

void Fleet::setOwnAccess(AdminAccess access)
{
    m_ownAccess = std::move(access);
    const int count = m_preferences.beginReadArray(confirmedNodes);
    for (int i = 0; i < count; ++i) {
        m_preferences.setArrayIndex(i);
        const auto stored = [this](const char *name) {
            return m_preferences.value(name).toString().toStdString();
        };
        // One that cannot be used is offered for confirming again.
        static_cast<void>(
            connectTo({.name = stored("name"), .adminUrl = stored("statedUrl")}, stored("url"), {}));
    }
    m_preferences.endArray();
    update();
}

Status Fleet::connectTo(const FleetNode &node, const std::string &url, const std::string &token)
{
    Result<AdminAccess> access =
        AdminAccess::from(url, readAdminToken(token.empty() ? m_ownAccess.token : token));
    if (!access)
        return access.error();
    if (access->tls && m_ownAccess.tls)
        access->tls = m_ownAccess.tls;
    const Member member{node, MemberState::Joining, access->url};
    m_peers[member.key()] = {member, m_controls.emplace_back(std::make_unique<RemoteControl>(*access)).get(),
                             token.empty()};
    probe(member.key());
    return success;
}

Status Fleet::confirm(const std::string &key, const std::string &url, const std::string &token)
{
    const auto member = std::ranges::find(m_members, key, &Member::key);
    if (member == m_members.end())
        return Error{tr("the node has left the fleet").toStdString()};
    Status connected = connectTo(member->node, url, token);
    remember();
    update();
    return connected;
}

void Fleet::forget(const std::string &key)
{
    m_peers.erase(key);
    remember();
    update();
}

void Fleet::narrowTo(const std::string &key)
{
    m_narrowedTo = key;
    update();
}

void Fleet::remember()
{
    m_preferences.remove(confirmedNodes);
    m_preferences.beginWriteArray(confirmedNodes);
    for (int i = 0; const auto &[key, peer] : m_peers) {
        if (!peer.isRemembered)
            continue;
        m_preferences.setArrayIndex(i++);
        m_preferences.setValue("name", shown(peer.member.node.name));
        m_preferences.setValue("statedUrl", shown(peer.member.node.adminUrl));
        m_preferences.setValue("url", shown(peer.member.url));
    }
    m_preferences.endArray();
}

void Fleet::tick()
{
    constexpr int patience = 3;
    for (auto &[key, peer] : m_peers) {
        if (peer.ticksWaited == 0) {
            probe(key);
        } else if (++peer.ticksWaited > patience) {
            peer.member.state = MemberState::Silent;
            peer.member.problem = tr("%1 takes too long to answer").arg(shown(peer.member.url));
            update();
        }
    }
    if (std::exchange(m_isListing, true))
        return;
    m_own.monitoring().listNodes([self = QPointer(this)](const Result<std::vector<FleetNode>> &nodes) {
        if (!self)
            return;
        self->m_isListing = false;
        if (nodes)
            self->m_listed = *nodes;
        self->update();
    });
}

void Fleet::probe(const std::string &key)
{
    Peer &peer = m_peers.at(key);
    peer.ticksWaited = 1;
    peer.control->monitoring().listNodes(
        [self = QPointer(this), key, asked = peer.control](const Result<std::vector<FleetNode>> &nodes) {
            if (self && self->m_peers.contains(key) && self->m_peers.at(key).control == asked)
                self->onProbed(key, nodes);
        });
}

/// A wrong address may lead to a node that is counted already.
void Fleet::onProbed(const std::string &key, const Result<std::vector<FleetNode>> &nodes)
{
    Peer &peer = m_peers.at(key);
    peer.ticksWaited = 0;
    peer.member.problem = nodes ? tr("it is not serving") : shown(nodes.error().message);
    for (FleetNode node : nodes ? *nodes : std::vector<FleetNode>()) {
        if (!std::exchange(node.isSelf, false))
            continue;
        const bool isThatOne = Member{node}.key() == key;
        peer.member.problem =
            isThatOne
                ? QString()
                : tr("%1 leads to another node, %2").arg(shown(peer.member.url), Format::name(node.name));
        if (isThatOne)
            peer.member.node = node;
    }
    peer.member.state = peer.member.problem.isEmpty() ? MemberState::Answering : MemberState::Silent;
    update();
}

void Fleet::update()
{
    std::map<std::string, Member> others;
    m_members.clear();
    for (const FleetNode &node : m_listed) {
        if (node.isSelf)
            m_members.push_back({node, MemberState::Answering});
        else
            others[Member{node}.key()] = {node};
    }
    for (const auto &[key, peer] : m_peers)
        others[key] = peer.member;
    // After a crash, Redis lists the gateway's earlier run for a few seconds more.
    if (!m_members.empty() && !m_members.front().node.adminUrl.empty())
        others.erase(m_members.front().node.name + '\n' + m_members.front().node.adminUrl);

    std::vector<Reports *> scope{&m_own.reports()};
    for (const auto &[key, member] : others) {
        m_members.push_back(member);
        if (member.state == MemberState::Answering)
            scope.push_back(&m_peers.at(key).control->reports());
    }
    if (m_peers.contains(m_narrowedTo))
        scope = {&m_peers.at(m_narrowedTo).control->reports()};
    else if (m_narrowedTo == Member{{.isSelf = true}}.key() && !m_peers.empty())
        scope.resize(1);
    else
        m_narrowedTo.clear();
    if (std::exchange(m_scope, scope) != scope) {
        m_reports.setNodes(scope);
        Q_EMIT scopeChanged();
    }
    Q_EMIT changed();
}

} // namespace headgate
