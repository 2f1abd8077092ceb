#include "app/attach_options.h"
#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/remote.h"
#include "app/reload_socket.h"
#include "core/config/document/record.h"

namespace headgate {

ExitCode runReload(const QStringList &arguments)
{
    CommandLine line(
        "headgatectl reload",
        "Has a running gateway read its settings and their files again, and fails if it does not take them.");
    line.addOption("socket", "The --reload-socket of a headgatectl serve, in place of --attach.", "PATH");
    line.addOption("keep-policy", "Leave the running policy as it is, with any change that its file lacks.");
    addRemoteOptions(line);
    addFormatOption(line);
    if (const auto exit = line.parse(arguments))
        return *exit;
    if (line.has("socket") == line.has("attach"))
        return line.misuse("give either --socket PATH or --attach URL");

    const ReloadRequest request{line.has("keep-policy")};
    Result<ReloadReport> report = Error();
    if (line.has("socket")) {
        report = ReloadSocket::ask(line.value("socket"), request);
    } else {
        const auto access = readAttachOptions(line);
        if (const ExitCode *exit = std::get_if<ExitCode>(&access))
            return *exit;
        RemoteControl gateway(std::get<AdminAccess>(access));
        report = ask<ReloadReport>(gateway, &RemoteControl::reload, request, Author::ofThisUser());
    }
    if (!report)
        return failWith(report.error());
    std::string text = concat("Reloaded. It listens on ", joined(report->urls, " and "), ".\n");
    if (report->undidLiveChange)
        text += "The policy file has replaced a change that was made while the gateway ran.\n";
    if (!report->restartNeeded.empty())
        append(text, "These take effect only at the next start: ", joined(report->restartNeeded, ", "),
               ".\n");
    return printAs(line, toNode(*report), text);
}

} // namespace headgate
