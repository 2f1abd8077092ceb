#include "ui/gateway/gateway_text.h"

#include "ui/model/workspace.h"
#include "ui/theme/format.h"

#include <QFileInfo>
#include <QUrl>

namespace headgate {
namespace {

bool isServing(Workspace &workspace)
{
    return !workspace.gateway().isLinkDown() &&
           workspace.gateway().status().state == GatewayStatus::State::Serving;
}

} // namespace

Condition GatewayText::state(Workspace &workspace)
{
    const GatewayStatus &status = workspace.gateway().status();
    if (const std::optional<GatewaySession::Link> &link = workspace.gateway().link(); link && !link->isUp)
        return link->problem.isEmpty() ? Condition{tr("Attaching…")} : Condition{tr("No link"), Tone::Fault};
    if (!isServing(workspace))
        return {status.state == GatewayStatus::State::Stopped    ? tr("Stopped")
                : status.state == GatewayStatus::State::Starting ? tr("Starting")
                                                                 : tr("Finishing open requests")};
    if (workspace.health().hasAlert(Alert::Kind::UpstreamFailing))
        return {tr("Upstream failing"), Tone::Fault};
    const int port = status.urls.empty() ? -1 : QUrl(shown(status.urls.front())).port();
    return {port < 0 ? tr("Serving") : tr("Serving on :%1").arg(port), Tone::Good};
}

Condition GatewayText::upstreams(Workspace &workspace)
{
    const std::vector<UpstreamHealth> &all = workspace.health().attention().upstreams;
    const auto countOf = [&all](UpstreamHealth::State state) {
        return std::ranges::count(all, state, &UpstreamHealth::state);
    };
    if (!isServing(workspace) || all.empty())
        return {};
    if (const auto failing = countOf(UpstreamHealth::State::Failing); failing > 0)
        return {tr("Upstream: %1 of %2 failing").arg(counted(failing), counted(all.size())), Tone::Fault};
    for (const UpstreamHealth &upstream : all) {
        if (const auto out =
                std::ranges::count(upstream.addresses, AddressHealth::State::Out, &AddressHealth::state);
            out > 0 && upstream.addresses.size() > 1)
            return {tr("Upstream: %1 of %2 out").arg(counted(out), counted(upstream.addresses.size())),
                    Tone::Warning};
    }
    if (const auto up = countOf(UpstreamHealth::State::Up); up > 0)
        return {tr("Upstream: %1 of %2 up").arg(counted(up), counted(all.size())), Tone::Good};
    return {tr("Upstream: quiet")};
}

Condition GatewayText::upstream(UpstreamHealth::State state)
{
    const std::array conditions{Condition{tr("No recent response")}, Condition{tr("Up"), Tone::Good},
                                Condition{tr("Failing"), Tone::Fault}};
    return conditions.at(static_cast<std::size_t>(state));
}

Condition GatewayText::store(Workspace &workspace)
{
    const GatewayStatus::StoreHealth health = workspace.gateway().status().storeHealth;
    if (!isServing(workspace))
        return {};
    if (health == GatewayStatus::StoreHealth::Faulty ||
        workspace.health().hasAlert(Alert::Kind::StoreFailing))
        return {tr("Redis: failing"), Tone::Fault};
    if (workspace.health().hasAlert(Alert::Kind::SavingFailing))
        return {tr("Counters: not safe"), Tone::Fault};
    if (health == GatewayStatus::StoreHealth::Healthy)
        return {tr("Redis: healthy"), Tone::Good};
    return {workspace.gateway().status().savesCounters ? tr("Counters: saved") : tr("Counters: in memory"),
            Tone::Good};
}

Condition GatewayText::accessLog(Workspace &workspace)
{
    const GatewayStatus &status = workspace.gateway().status();
    const std::string &file =
        status.urls.empty() ? workspace.gateway().settings()["accessLog"]["file"].text : status.accessLog;
    if (!status.accessLogFault.empty())
        return {tr("The access log drops lines: %1").arg(shown(status.accessLogFault)), Tone::Fault};
    return {file.empty() ? tr("There is no access log.")
                         : tr("Access log: %1").arg(file == "-" ? tr("standard output") : shown(file))};
}

Condition GatewayText::policy(Workspace &workspace)
{
    if (workspace.gateway().status().isReadOnly)
        return {tr("Read-only token"), Tone::Warning};
    const QString &path = workspace.policy().file().path;
    const QString name = path.isEmpty() ? tr("Limits") : QFileInfo(path).fileName();
    if (workspace.policy().hasUnappliedEdits())
        return {tr("%1: not applied").arg(name), Tone::Warning};
    if (workspace.policy().store().news())
        return {tr("%1: changed").arg(name), Tone::Warning};
    if (workspace.policy().hasUnsavedChanges() || workspace.policy().store().isFileBehind())
        return {tr("%1: not saved").arg(name), Tone::Warning};
    if (!path.isEmpty())
        return {tr("%1: saved").arg(name), Tone::Good};
    return workspace.gateway().link() ? Condition{tr("Limits: on the gateway"), Tone::Good}
                                      : Condition{tr("Limits: saved here"), Tone::Good};
}

QString GatewayText::aboutItsFile(Workspace &workspace)
{
    return workspace.gateway().link()
               ? tr("The gateway does not write this to its policy file, so a reload or a new version of "
                    "that file undoes it. To keep it, export the policy and put it on the server.")
               : QString();
}

Condition GatewayText::nodes(Workspace &workspace)
{
    using State = Fleet::Member::State;
    const Fleet &fleet = workspace.fleet();
    const qsizetype answering = fleet.namesOf(State::Answering).size();
    if (fleet.members().size() < 2)
        return {};
    const bool isAnySilent = !fleet.namesOf(State::Silent).isEmpty();
    return {(isAnySilent ? tr("Nodes: %1 of %2 answer") : tr("Nodes: %1 of %2 included"))
                .arg(counted(answering), counted(fleet.members().size())),
            isAnySilent                               ? Tone::Fault
            : answering < std::ssize(fleet.members()) ? Tone::Warning
                                                      : Tone::Good};
}

} // namespace headgate
