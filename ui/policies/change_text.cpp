#include "ui/policies/change_text.h"

#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/policy/quota_traits.h"
#include "core/limits/engine/snapshot.h"
#include "ui/policies/policy_text.h"
#include "ui/theme/format.h"
#include "ui/widgets/forms/inputs.h"

namespace headgate {
namespace {

QString valueOf(const Node &value)
{
    const bool isPlain = value.kind != Node::Kind::Map && std::ranges::all_of(value.items(), &Node::isScalar);
    return Format::foreign(isPlain ? joined(value.texts(), ", ") : writeCompactJson(value));
}

/// With a route's label in place of its index, and other indexes counted from 1.
QString placeOf(const std::string &field, const Node &document)
{
    QStringList steps;
    const Node *node = &document;
    const QStringList path = shown(field).split('/');
    const bool isEntry =
        path.size() > 1 && QStringList{"policies", "tiers", "responses", "routes"}.contains(path[0]);
    for (const QString &step : path) {
        if (node->kind != Node::Kind::List || step.toULongLong() >= node->children.size()) {
            node = &(*node)[step.toStdString()];
            steps += steps.size() == (isEntry ? 2 : 0) ? captionOf(step.toStdString())
                                                       : Format::name(step.toStdString());
            continue;
        }
        const bool isRoute = node == document.find("routes");
        node = &node->children[step.toULongLong()];
        if (isRoute)
            steps += Format::name(labelOfRoute(*node));
        else if (node->isContainer())
            steps += QString::number(step.toULongLong() + 1);
    }
    if (isEntry) {
        const QString section = steps.takeFirst();
        steps[0] = (section == "tiers"       ? ChangeText::tr("Tier %1")
                    : section == "responses" ? ChangeText::tr("Response %1")
                    : section == "routes"    ? ChangeText::tr("Route %1")
                                             : "%1")
                       .arg(steps[0]);
    }
    return steps.join(" › ");
}

} // namespace

QStringList ChangeText::sentences() const
{
    QStringList all;
    for (const Renaming &renaming : m_renamings)
        all += tr("%1 is renamed to %2.").arg(Format::name(renaming.from), Format::name(renaming.to));
    for (const Change &change : differencesBetween(m_before, m_after))
        all += sentencesOf(change);
    return all;
}

QStringList ChangeText::sentencesOf(const Change &change) const
{
    const QStringList path = shown(change.field).split('/');
    const std::string section = path[0].toStdString();
    const std::string name = path.value(1).toStdString();
    const bool isNew = change.kind == Change::Kind::Added;
    const bool comesOrGoes = isNew || change.kind == Change::Kind::Removed;
    const Node &value = isNew ? change.after : change.before;
    const bool hasEntries = QStringList{"policies", "tiers", "responses", "routes"}.contains(path[0]);
    QStringList all;
    if (change.kind == Change::Kind::Moved)
        return {ofField(change)};
    if (hasEntries && comesOrGoes && path.size() <= 2) {
        for (const Node &entry : path.size() == 1 ? std::span(value.children) : std::span(&value, 1))
            all += ofEntry(section, entry, isNew);
    } else if (section == "policies" && path.mid(2) == QStringList{"limit"}) {
        all += ofLimit(name, {});
    } else if (section == "tiers" && path.value(2) == "limits") {
        for (const std::string &policy :
             path.size() > 3 ? std::vector{path[3].toStdString()} : namesIn(value)) {
            if (m_after["policies"].find(policy))
                all += ofLimit(policy, name);
        }
        if (!value.children.empty() || path.size() > 3)
            return all;
    } else if (change.field == "shadow") {
        all += change.after.boolean().value_or(false) ? tr("The gateway will only watch, and refuse nothing.")
                                                      : tr("The gateway will enforce its limits.");
    } else if (section == "policies" && path.mid(2) == QStringList{"shadow"}) {
        all += (PolicyText::watches(m_after, m_after["policies"][name]) ? tr("%1 will only watch.")
                                                                        : tr("%1 will be enforced."))
                   .arg(Format::name(name));
    }
    return all.isEmpty() ? QStringList{ofField(change)} : all;
}

QString ChangeText::ofLimit(const std::string &policy, const std::string &tier) const
{
    const auto limitIn = [&](const Node &document) {
        return PolicyText::limit(PolicyText::limitFor(document, policy, tier));
    };
    const QString who =
        tier.empty() ? Format::name(policy) : tr("%1, tier %2").arg(Format::name(policy), Format::name(tier));
    const QString now = PolicyText::amount(limitIn(m_after), m_after["policies"][policy]);
    return m_before["policies"].find(policy) ? tr("%1: %2 → %3.").arg(who, limitIn(m_before), now)
                                             : tr("%1: %2.").arg(who, now);
}

QString ChangeText::ofEntry(const std::string &section, const Node &entry, bool isNew) const
{
    const QString name = Format::name(section == "routes" ? labelOfRoute(entry) : entry.name);
    if (section == "policies")
        return isNew ? tr("New policy %1: %2.").arg(name, PolicyText::summary(m_after, entry))
                     : tr("The policy %1 is removed.").arg(name);
    if (section == "tiers")
        return isNew ? tr("New tier %1: %2.").arg(name, valueOf(entry))
                     : tr("The tier %1 is removed.").arg(name);
    if (section == "responses")
        return isNew ? tr("New response %1: %2.").arg(name, PolicyText::response(m_after, entry))
                     : tr("The response %1 is removed.").arg(name);
    Node rest = entry;
    for (const char *field : {"path", "methods"})
        rest.remove(field);
    QStringList fields;
    for (const Node &field : rest.children)
        fields += captionOf(field.name) + ": " + valueOf(field);
    return (isNew ? tr("New route %1.") : tr("The route %1 is removed.")).arg(name) +
           (isNew && !fields.isEmpty() ? ' ' + fields.join(". ") + '.' : "");
}

QString ChangeText::ofField(const Change &change) const
{
    const QString place = placeOf(change.field, change.kind == Change::Kind::Removed ? m_before : m_after);
    switch (change.kind) {
    case Change::Kind::Added:
        return tr("%1 gets “%2”.").arg(place, valueOf(change.after));
    case Change::Kind::Removed:
        return tr("%1 loses “%2”.").arg(place, valueOf(change.before));
    case Change::Kind::Moved:
        return tr("%1 moves from place %2 to %3.").arg(place, valueOf(change.before), valueOf(change.after));
    case Change::Kind::Changed:
        break;
    }
    return tr("%1: %2 → %3.").arg(place, valueOf(change.before), valueOf(change.after));
}

QString ChangeText::lostCounters() const
{
    // Counters go by these alone, and the members of tiers would take long to compile.
    const auto snapshotOf = [](const Node &document) -> std::optional<Snapshot> {
        Node counters = Node::ofMap();
        for (const char *field : {"version", "tenant", "responses", "policies"}) {
            if (const Node *stated = document.find(field))
                counters.set(field, *stated);
        }
        Result<PolicyFile> file = readPolicy(counters);
        return file ? std::optional<Snapshot>(*std::move(file)) : std::nullopt;
    };
    const std::optional<Snapshot> before = snapshotOf(m_original);
    const std::optional<Snapshot> after = snapshotOf(m_after);
    if (!before || !after)
        return {};
    // A quota's counts follow it to another name.
    const auto isRenamed = [&](const Policy &old) {
        return old.billing && !m_after["policies"].find(old.name) &&
               std::ranges::any_of(after->file().policies, [&](const Policy &fresh) {
                   return fresh.billing && !m_original["policies"].find(fresh.name) &&
                          QuotaTraits::of(old, before->file().tenant, m_original)
                              .mayBecome(QuotaTraits::of(fresh, after->file().tenant, m_after));
               });
    };
    QStringList lost;
    for (const Policy &policy : before->file().policies) {
        if (!after->policyOfSpace(before->spaceOf(policy)) && !isRenamed(policy))
            lost += Format::name(policy.name);
    }
    return lost.isEmpty() ? tr("No counter is lost.")
                          : tr("The counters of %1 are lost.").arg(lost.join(", "));
}

} // namespace headgate
