// What the commands that work on a running gateway have in common.
#pragma once

#include "app/command_line.h"
#include "core/manage/admin/client/remote_control.h"

#include <QEventLoop>

namespace headgate {

struct RemoteVerb {
    std::string_view name;
    std::string_view argument; ///< Such as `a FILE`. Empty if it takes none.
    ExitCode (*run)(RemoteControl &gateway, const CommandLine &line);
    std::vector<const char *> options; ///< Those that not every verb takes.
};

/// For `readAttachOptions`.
void addRemoteOptions(CommandLine &line);
/// Reads `VERB [ARGUMENT]` and the flags, and runs that verb.
ExitCode runRemoteVerb(CommandLine &line, const QStringList &arguments, std::span<const RemoteVerb> verbs,
                       const QString &argumentName, const QString &argumentHelp);

/// Gives `call` a callback, and waits for that to be called.
template <typename T, typename Call>
Result<T> await(Call call)
{
    QEventLoop waiting;
    Result<T> answer = Error();
    call(Callback<T>([&](Result<T> given) {
        answer = std::move(given);
        waiting.quit();
    }));
    waiting.exec();
    return answer;
}

/// Makes a call of the gateway, and waits for the answer.
template <typename T, typename Interface, typename Method, typename... Arguments>
Result<T> ask(Interface &gateway, Method method, const Arguments &...arguments)
{
    return await<T>([&](const Callback<T> &done) { (gateway.*method)(arguments..., done); });
}

} // namespace headgate
