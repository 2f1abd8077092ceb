// What the commands that work on a running gateway have in common.
#pragma once

#include "app/command_line.h"
#include "core/manage/admin/client/remote_control.h"

#include <QEventLoop>

namespace headgate {

struct RemoteVerb {
    std::string_view name;
    bool takesFile;
    ExitCode (*run)(RemoteControl &gateway, const CommandLine &line);
};

/// Reads `VERB [FILE]` and the flags, and runs that verb.
ExitCode runRemoteVerb(CommandLine &line, const QStringList &arguments, std::span<const RemoteVerb> verbs,
                       const QString &fileHelp);

/// Makes a call of the gateway, and waits for the answer.
template <typename T, typename Interface, typename Method, typename... Arguments>
Result<T> ask(Interface &gateway, Method method, const Arguments &...arguments)
{
    QEventLoop waiting;
    Result<T> answer = Error();
    (gateway.*method)(arguments..., [&](Result<T> given) {
        answer = std::move(given);
        waiting.quit();
    });
    waiting.exec();
    return answer;
}

} // namespace headgate
