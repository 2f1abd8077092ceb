#include "ui/clients/action_text.h"

#include "ui/theme/format.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;

QString pick(Kind kind, const std::array<QString, 7> &texts)
{
    return texts.at(static_cast<std::size_t>(kind));
}

} // namespace

QString ActionText::command(const KeyAction &action)
{
    return pick(action.kind, {tr("Reset %1"), tr("Change the limit of %1"), tr("Exempt %1"), tr("Block %1"),
                              tr("Move %1"), tr("Pin %1"), tr("Label %1")})
        .arg(action.key.empty() ? tr("an address") : Format::name(action.key));
}

QString ActionText::effect(const KeyAction &action, bool isAboutAddress)
{
    return pick(action.kind, {tr("What it has used of this limit is lost, and it starts again from zero."),
                              tr("It gets a limit of its own, and keeps what it has used."),
                              isAboutAddress ? tr("No limit applies to what comes from there.")
                                             : tr("Every limit that counts by this key is lifted."),
                              isAboutAddress ? tr("All that comes from there is turned away.")
                                             : tr("Every limit that counts by this key refuses it."),
                              tr("It gets the limits of that tier, and keeps what it has used."), QString(),
                              tr("The label stands beside its name, and the search finds it.")});
}

QString ActionText::what(const KeyAction &action)
{
    const QString policy = Format::name(action.policy);
    const QString text = Format::name(action.text);
    const QString done =
        pick(action.kind,
             {tr("Reset in %1").arg(policy),
              tr("Limit of %1 in %2").arg(counted(action.amount.value_or(0)), policy), tr("Exempt"),
              tr("Blocked"), tr("In the tier %1").arg(text), tr("Pinned"), tr("Labelled %1").arg(text)});
    return action.duration && action.kind != Kind::Reset
               ? tr("%1 for %2").arg(done, Format::exactly(*action.duration))
               : done;
}

QString ActionText::notice(const KeyAction &action)
{
    const bool isInPolicy = !action.duration && action.kind != Kind::Reset && action.kind < Kind::Pin;
    return (isInPolicy ? tr("%1: %2, as part of the policy.") : QString("%1: %2."))
        .arg(Format::name(action.key), what(action));
}

QString ActionText::kind(Kind kind)
{
    return pick(kind, {tr("Reset"), tr("Override"), tr("Exempt"), tr("Blocked"), tr("Tier"), tr("Pinned"),
                       tr("Label")});
}

} // namespace headgate
