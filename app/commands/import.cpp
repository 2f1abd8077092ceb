#include "app/commands/commands.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/nginx_import/nginx_import.h"

namespace headgate {
namespace {

using NoteKind = ImportNote::Kind;

Node documentOf(const Import &imported)
{
    constexpr std::array kindNames{"lost", "partial", "difference", "other"};
    Node notes = Node::ofList();
    for (const ImportNote &note : imported.notes)
        notes.children.push_back(Node::ofMap({{"file", toNode(note.file)},
                                              {"line", toNode(note.line)},
                                              {"message", toNode(note.message)},
                                              {"kind", Node::ofText(kindNames.at(std::size_t(note.kind)))}}));
    return Node::ofMap({{"policy", imported.policy},
                        {"notes", notes},
                        {"limits", toNode(imported.limits)},
                        {"carriedOver", toNode(imported.carriedOver)}});
}

/// The summary and the losses come last, where the eye lands.
void printNotes(const Import &imported)
{
    const auto print = [&imported](NoteKind kind, std::string_view heading) {
        if (!heading.empty() && std::ranges::count(imported.notes, kind, &ImportNote::kind) > 0)
            printError(heading);
        for (const ImportNote &note : imported.notes) {
            if (note.kind == kind)
                printError(note.text());
        }
    };
    print(NoteKind::Other, "");
    print(NoteKind::Difference, "");
    printError(imported.missesItsLimits ? "Zones are declared, but no limit uses them. The limits must be in "
                                          "included files that are not here."
               : imported.limits == 0 ? "No limit_req or limit_conn is in use, so the policy limits nothing."
                                      : concat("Carried over ", imported.carriedOver, " of ", imported.limits,
                                               imported.limits == 1 ? " limit." : " limits."));
    print(NoteKind::Lost, "Lost:");
    print(NoteKind::Partial, "Not as in nginx for some requests:");
}

Error askingForServer(const Import &imported, const std::string &file)
{
    std::string message = imported.ambiguity + (imported.servers.empty() ? "." : ". Choose one:");
    for (const ImportServer &server : imported.servers)
        append(message, "\n  --server ", server.name, "  (", server.file, ':', server.line, ')');
    return {.message = message, .file = file};
}

} // namespace

ExitCode runImport(const QStringList &arguments)
{
    CommandLine line(
        "headgatectl import",
        "Prints the limits of another server as a JSON policy file, and says how many of them carry over.");
    line.addArgument("KIND", "nginx");
    line.addArgument("FILE", "Its configuration, a part of it, a folder of parts, or what nginx -T prints.");
    line.addOption("server", "Import only the server with this name, listen address, or NAME:PORT.", "NAME");
    line.addOption("strict", "Fail on any loss. By default it fails only if no limit carries over, or if the "
                             "files that would use its zones are missing.");
    line.addOption("all-notes", "Also note what bears on no limit.");
    line.addFormatOption("format",
                         "text (the default), or json for the policy and the notes in one document.",
                         {"text", "json"});
    if (const auto exit = line.parse(arguments))
        return *exit;
    if (line.argument(0) != "nginx")
        return line.misuse("KIND is nginx");

    Result<Import> imported = importNginx(line.argument(1), line.value("server"));
    if (!imported)
        return failWith(imported.error());
    if (!imported->ambiguity.empty())
        return failWith(askingForServer(*imported, line.argument(1)));
    if (!line.has("all-notes"))
        std::erase_if(imported->notes, [](const ImportNote &note) { return note.kind == NoteKind::Other; });
    const bool fails = imported->hasFailed() || (line.has("strict") && imported->hasLoss());
    const bool asJson = line.value("format") == "json";
    if (asJson || !fails)
        printOut(writeJson(asJson ? documentOf(*imported) : imported->policy));
    if (!asJson || fails)
        printNotes(*imported);
    return fails ? ExitFailure : ExitSuccess;
}

} // namespace headgate
