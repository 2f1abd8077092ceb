#include "core/limits/actions/action_record.h"

#include "core/config/document/format_version.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

struct Version1 {
    int version = 0;
    std::vector<KeyAction> actions;

    static void fields(auto &self, auto &&visit)
    {
        visit("version", self.version);
        visit("actions", self.actions);
    }
};

} // namespace

std::string ActionRecord::text() const
{
    return concat(revision.text(), ' ', writeCompactJson(toNode(action)));
}

Result<ActionRecord> ActionRecord::parse(std::string_view text)
{
    const Result<Node> node = readJson(jsonOfRecord(text), JsonDialect::Strict);
    Result<KeyAction> action = node ? fromNode<KeyAction>(*node, UnknownFields::Ignore) : node.error();
    if (!action)
        return Error{action.error().message};
    return ActionRecord{Revision::in(text), *std::move(action)};
}

Result<std::vector<ActionRecord>> ActionRecord::fromVersion1(const Node &document)
{
    const Status known = checkNotNewer(document, 1);
    const Result<Version1> stored = known ? fromNode<Version1>(document) : known.error();
    if (!stored)
        return stored.error();
    std::vector<ActionRecord> records;
    records.reserve(stored->actions.size());
    for (const KeyAction &action : stored->actions)
        records.push_back({{.stamp = action.id, .id = action.id}, action}); // An id was its microsecond.
    return records;
}

std::string targetOf(const KeyAction &action)
{
    if (action.kind == Kind::Reset)
        return concat("reset ", action.id);
    const bool setsLimit =
        action.kind == Kind::Override || action.kind == Kind::Exempt || action.kind == Kind::Block;
    std::string target = concat(setsLimit ? "limit" : nameOfValue(action.kind), ' ');
    appendPrintable(target, action.policy, "% ");
    target += ' ';
    appendPrintable(target, action.key, "%");
    return target;
}

} // namespace headgate
