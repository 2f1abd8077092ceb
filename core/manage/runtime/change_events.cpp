#include "core/manage/runtime/change_events.h"

#include "core/config/document/difference.h"
#include "core/config/document/record.h"

#include <set>

namespace headgate {
namespace {

std::string printable(std::string_view text)
{
    std::string out;
    appendPrintable(out, truncated(trimmed(text), Author::longestText));
    return out;
}

/// Any other text of a policy file may be a secret.
bool isHarmless(const Node &value)
{
    return value.kind == Node::Kind::Number || value.kind == Node::Kind::Boolean ||
           value.text == "unlimited" || (value.isScalar() && parseDuration(value.text));
}

std::string textOf(const Change &change)
{
    std::vector<std::string_view> names;
    bool isAboutKeys = false;
    for (std::string_view rest = change.field; !rest.empty() && !isAboutKeys;) {
        const std::string_view name = takeUntil(rest, '/');
        isAboutKeys = name == "overrides" || name == "billingDays" || name == "members" || name == "headers";
        // A whole policy is named as one, and a field of it by the policy's name alone.
        if (!names.empty() || name != "policies" || rest.empty())
            names.push_back(name);
        else if (rest.find('/') == std::string_view::npos)
            names.emplace_back("the policy");
    }
    const bool isOfMode =
        change.field == "shadow" || (names.size() == 2 && names[1] == "shadow" && change.after.boolean());
    if (isOfMode)
        names.back() = change.after.boolean().value_or(false) ? "now watching" : "now enforcing";
    const std::string place = joined(names, " ");
    if (isOfMode)
        return place;
    if (isAboutKeys)
        return "changed " + place;
    if (change.kind == Change::Kind::Moved)
        return "moved " + place;
    if (change.kind == Change::Kind::Removed)
        return "removed " + place;
    if (change.kind == Change::Kind::Added)
        return concat("added ", place, isHarmless(change.after) ? ' ' + change.after.text : "");
    return isHarmless(change.before) && isHarmless(change.after)
               ? concat(place, ' ', change.before.text, " → ", change.after.text)
               : "changed " + place;
}

} // namespace

Event changeEvent(Event::Kind kind, const Author &author, std::string cause)
{
    return {.kind = kind,
            .cause = std::move(cause),
            .subject = Event::Subject::Gateway,
            .actor = printable(author.actor),
            .reason = printable(author.reason)};
}

Event policyEvent(const Node &before, const PolicyFile &after, const Author &author)
{
    constexpr std::size_t maxListed = 4;
    std::vector<std::string> texts;
    std::set<std::string> policies;
    for (const Change &change : differencesBetween(before, after.document)) {
        if (const std::string text = textOf(change); texts.size() <= maxListed && !contains(texts, text))
            texts.push_back(texts.size() < maxListed ? text : "…");
        std::string_view rest = change.field;
        policies.emplace(takeUntil(rest, '/') == "policies" ? takeUntil(rest, '/') : "");
    }
    Event event = changeEvent(Event::Kind::Applied, author, printable(joined(texts, "; ")));
    if (policies.size() == 1)
        event.policy = *policies.begin();
    return event;
}

Event actionEvent(Event::Kind kind, const KeyAction &action, const PolicyFile &file, const Author &author)
{
    Event event = changeEvent(kind, author, {});
    event.action = nameOfValue(action.kind);
    event.policy = action.policy;
    event.key = labelOf(action, file);
    event.limit = action.amount.value_or(0);
    event.window = action.kind == KeyAction::Kind::Reset ? Duration() : action.duration.value_or(Duration());
    const Policy *policy = file.policyNamed(action.policy);
    if (action.kind == KeyAction::Kind::Tier)
        event.tier = action.text;
    if (action.kind == KeyAction::Kind::Tier ||
        (policy && countsByTenant(*policy, file) && !addressOf(action, file)))
        event.tenant = event.key;
    else if (addressOf(action, file))
        event.client = event.key;
    event.cause = concat(kind == Event::Kind::Undone ? "undid " : "", event.action, ' ', event.key);
    return event;
}

Event reloadEvent(const Node &before, const Node &after, const Author &author)
{
    std::vector<std::string> fields;
    for (const Node *settings : {&after, &before}) {
        for (const Node &field : settings->children) {
            if (before[field.name] != after[field.name] && !contains(fields, field.name))
                fields.push_back(field.name);
        }
    }
    return changeEvent(Event::Kind::Reloaded, author, joined(fields, ", "));
}

} // namespace headgate
