#include "core/runtime/action_book.h"

#include "core/document/format_version.h"
#include "core/document/record.h"
#include "core/document/state_file.h"
#include "core/policy/policy_reader.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

struct ActionFile {
    int version = 0;
    std::vector<KeyAction> actions;

    static void fields(auto &self, auto &&visit)
    {
        visit("version", self.version);
        visit("actions", self.actions);
    }
};

bool setsLimit(const KeyAction &action)
{
    return action.kind == Kind::Override || action.kind == Kind::Exempt || action.kind == Kind::Block;
}

} // namespace

Status ActionBook::load()
{
    const Result<Node> document = loadStateFile(m_path);
    if (!document || document->kind == Node::Kind::Null)
        return document ? Status(success) : document.error();
    const Status taken = replace(*document);
    return taken ? taken : setAside(m_path, taken.error());
}

Status ActionBook::replace(const Node &document)
{
    if (Status known = checkNotNewer(document, version); !known)
        return known;
    Result<ActionFile> file = fromNode<ActionFile>(document);
    if (!file)
        return file.error();
    m_actions = std::move(file->actions);
    return success;
}

Node ActionBook::document() const
{
    return toNode(ActionFile{version, m_actions});
}

Status ActionBook::save() const
{
    return saveStateFile(m_path, document());
}

Result<KeyAction> ActionBook::add(KeyAction action, WallTime now)
{
    if (m_actions.size() >= mostActions)
        return Error{concat("there are ", mostActions, " actions already. Move some into the policy.")};
    action.id = std::max(now.time_since_epoch().count(), m_actions.empty() ? 0 : m_actions.back().id + 1);
    action.until = action.duration ? std::optional(now + *action.duration) : std::nullopt;
    std::erase_if(m_actions, [&action](const KeyAction &other) {
        return other.key == action.key && other.policy == action.policy && action.kind != Kind::Reset &&
               (other.kind == action.kind || (setsLimit(other) && setsLimit(action)));
    });
    return m_actions.emplace_back(std::move(action));
}

std::optional<KeyAction> ActionBook::remove(std::int64_t id)
{
    const auto found = std::find_if(m_actions.begin(), m_actions.end(),
                                    [id](const KeyAction &each) { return each.id == id; });
    if (found == m_actions.end())
        return std::nullopt;
    KeyAction removed = std::move(*found);
    m_actions.erase(found);
    return removed;
}

bool ActionBook::expire(WallTime now)
{
    return std::erase_if(m_actions,
                         [now](const KeyAction &action) { return action.until && action.until <= now; }) > 0;
}

PolicyFile ActionBook::applyTo(const PolicyFile &file) const
{
    Node document = file.document;
    for (const KeyAction &action : m_actions) {
        if (checkKeyAction(action, file))
            writeKeyAction(document, action, file);
    }
    Result<PolicyFile> changed =
        document == file.document ? Result<PolicyFile>(file) : readPolicy(std::move(document));
    return changed ? *std::move(changed) : file;
}

UsageTracker::Notes ActionBook::notes() const
{
    UsageTracker::Notes notes;
    for (const KeyAction &action : m_actions) {
        if (action.kind == Kind::Pin)
            notes.pinned.push_back(action.key);
        else if (action.kind == Kind::Label)
            notes.labels[action.key] = action.text;
    }
    return notes;
}

} // namespace headgate
