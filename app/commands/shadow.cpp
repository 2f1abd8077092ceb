#include "app/commands/commands.h"
#include "app/commands/output.h"
#include "app/commands/remote.h"
#include "core/config/document/record.h"
#include "core/config/policy/policy_reader.h"

namespace headgate {
namespace {

ExitCode report(const CommandLine &line, const Status &outcome, std::string_view done, std::string_view words)
{
    return outcome ? printAs(line, Node::ofMap({{"candidate", Node::ofText(done)}}), concat(words, '\n'))
                   : failWith(outcome.error());
}

ExitCode set(RemoteControl &gateway, const CommandLine &line)
{
    const Result<PolicyFile> file = loadPolicy(line.argument(1));
    return report(line,
                  file ? ask<std::monostate>(gateway.tuning(), &Tuning::setCandidate, file->document)
                       : file.error(),
                  "set", "The candidate now sees live traffic, and refuses nothing.");
}

ExitCode show(RemoteControl &gateway, const CommandLine &line)
{
    const auto candidate = ask<Candidate>(gateway.tuning(), &Tuning::readCandidate);
    if (!candidate)
        return failWith(candidate.error());
    return printAs(
        line, toNode(*candidate),
        candidate->policy.kind == Node::Kind::Null
            ? "There is no candidate policy.\n"
            : concat("Since ", formatIsoTime(candidate->since), ":\n\n", tableOf(candidate->report)));
}

ExitCode promote(RemoteControl &gateway, const CommandLine &line)
{
    return report(line,
                  ask<std::monostate>(gateway.tuning(), &Tuning::promoteCandidate, Author::ofThisUser()),
                  "promoted", "The candidate is now the running policy.");
}

ExitCode drop(RemoteControl &gateway, const CommandLine &line)
{
    return report(line, ask<std::monostate>(gateway.tuning(), &Tuning::setCandidate, Node()), "dropped",
                  "There is no candidate policy any more.");
}

} // namespace

ExitCode runShadow(const QStringList &arguments)
{
    CommandLine line("headgatectl shadow",
                     "Tries a candidate policy beside the one that a running gateway enforces.");
    const auto verbs = std::to_array<RemoteVerb>(
        {{"set", "a FILE", set}, {"show", {}, show}, {"promote", {}, promote}, {"drop", {}, drop}});
    return runRemoteVerb(line, arguments, verbs, "FILE", "For set: the candidate's policy file.");
}

} // namespace headgate
