#include "ui/impact/impact_text.h"

#include "core/config/policy/policy_reach.h"
#include "ui/policies/policy_text.h"
#include "ui/theme/format.h"
#include "ui/widgets/sentence.h"

#include <QFileInfo>

#include <set>

namespace headgate {
namespace {

using State = ImpactFindings::State;

QString stressed(const QString &text, Tone tone)
{
    return QString("<span style='font-weight:600;color:%1'>%2</span>").arg(Theme::colorOf(tone).name(), text);
}

QString namesOf(const std::vector<std::string> &lacking)
{
    QStringList names;
    for (const std::string &name : lacking)
        names += Format::name(name.starts_with("matches:") ? name.substr(name.find(':') + 1)
                                                           : name.substr(0, name.find('|')));
    names.removeDuplicates();
    constexpr qsizetype mostNames = 4;
    return names.mid(0, mostNames).join(", ") + (names.size() > mostNames ? ", …" : "");
}

/// A gateway that gets no such header counts by address too, but a file may only have left it out.
std::vector<std::string> lackOfFile(const Comparison::Side &side, const Policy &policy)
{
    std::vector<std::string> lacking;
    for (const Key *key : {&policy.key, &policy.distinct}) {
        for (const KeyPart &part : withTenantExpanded(*key, side.snapshot->file().tenant)) {
            if (std::ranges::count(side.workload->unseen, part.identity(), &KeyPart::identity) > 0)
                lacking.push_back(part.identity());
        }
    }
    return lacking;
}

} // namespace

QString ImpactText::basis(const ImpactFindings &findings)
{
    const std::vector<std::string> &paths = findings.traffic->paths;
    if (paths.size() > 1)
        return tr("%1 logs").arg(counted(paths.size()));
    if (!paths.empty())
        return Format::name(QFileInfo(shown(paths.front())).fileName().toStdString());
    const Workload &workload = *findings.comparison.proposed.workload;
    return tr("the last %1 of real traffic")
        .arg(Format::duration(std::max<Duration>(workload.to - workload.from, 1s)));
}

QString ImpactText::absence(const ImpactFindings &findings, const std::string &policy)
{
    switch (findings.state) {
    case State::Unknown:
        return tr("Reading the traffic…");
    case State::NotKept:
        return tr("The gateway keeps no recent traffic, so nobody can say whom this would refuse.");
    case State::NoTraffic:
        return tr("There is no traffic to go by yet. Send some through the gateway, and it shows here.");
    case State::Lacking:
        return tr("The recent traffic was recorded without %1, which a policy of the draft reads. All "
                  "policies bear on each other, so there are no figures. Let that policy watch for a while, "
                  "and it is recorded from then on.")
            .arg(namesOf(findings.lacking));
    case State::Failed:
        return tr("The traffic could not be read: %1").arg(shown(findings.error.text()));
    case State::Ready:
        break;
    }
    const Comparison::Side &side = findings.comparison.proposed;
    const Policy *found = side.snapshot->file().policyNamed(policy);
    if (!found)
        return {};
    const bool isLog = side.workload->notes.isLog;
    if (!found->cost.bodyFields.empty() && (isLog || side.workload->unreadBodies > 0))
        return tr("This policy prices requests by their bodies, and the traffic was recorded without them.");
    if (found->quota.algorithm == Algorithm::Concurrency && !side.workload->notes.hasDurations)
        return tr("This policy counts what is open, and the log does not say how long requests took.");
    const std::vector<std::string> lacking =
        findings.traffic->paths.empty() ? std::vector<std::string>() : lackOfFile(side, *found);
    return lacking.empty() ? QString()
                           : tr("Nothing in %1 has %2, which this policy counts by.")
                                 .arg(basis(findings), namesOf(lacking));
}

QString ImpactText::ofLimit(const LimitImpact &limit, const PolicyFile &file)
{
    const Node &policy = file.document["policies"][limit.policy];
    const QString keys = (limit.tenants == limit.keys           ? tr("%1 of %2 active tenants")
                          : PolicyText::countsByAddress(policy) ? tr("%1 of %2 active addresses")
                                                                : tr("%1 of %2 active clients"))
                             .arg(counted(limit.keysRefused), counted(limit.keys));
    const bool isOfMessages = PolicyText::useOf(file.document, limit.policy) == Limited::Messages;
    const auto shareOf = [&](std::uint64_t refused) {
        return (isOfMessages ? tr("%1 of all messages") : tr("%1 of all requests"))
            .arg(Format::percent(std::min(100.0, percentOf(refused, limit.events))));
    };
    const QString events = shareOf(limit.refused);
    const bool isChanged = limit.today != limit.quota || limit.refused != limit.refusedToday;
    QString text =
        (isChanged || limit.isWatched ? tr("%1 would refuse %2 and %3.") : tr("%1 refuses %2 and %3."))
            .arg(PolicyText::amount(limit.quota),
                 stressed(keys, limit.keysRefused == 0 ? Tone::Good
                                : limit.isWatched      ? Tone::Warning
                                                       : Tone::Refused),
                 events);
    if (isChanged && limit.today && limit.today->limit != unlimited)
        text += ' ' + tr("The present limit, %1, refuses %2 of them and %3.")
                          .arg(limit.today->window == limit.quota.window ? counted(limit.today->limit)
                                                                         : PolicyText::amount(*limit.today),
                               counted(limit.keysRefusedToday), shareOf(limit.refusedToday));
    else if (!limit.today && limit.refusedToday > 0)
        text += ' ' + tr("The present limits refuse %1 of them and %2.")
                          .arg(counted(limit.keysRefusedToday), shareOf(limit.refusedToday));
    if (limit.keysPreempted > 0)
        text +=
            ' ' + tr("Over it, but refused by another policy first: %1.").arg(counted(limit.keysPreempted));
    if (limit.isShort)
        text += ' ' + stressed(tr("The traffic is shorter than the window, so clients may need more."),
                               Tone::Warning);
    return text;
}

QString ImpactText::ofChange(const Comparison &comparison)
{
    const std::uint64_t events = comparison.proposed.workload->events;
    const QString totals = tr("Of %1 requests and messages, %2 are over the present limits, and %3 would be.")
                               .arg(counted(events), counted(comparison.today.impact->total),
                                    counted(comparison.proposed.impact->total));
    if (comparison.changes.empty())
        return stressed(tr("Nobody would notice."), Tone::Good) + ' ' + totals;
    QStringList parts;
    if (comparison.losers > 0)
        parts +=
            stressed(tr("Clients that are refused more: %1.").arg(counted(comparison.losers)), Tone::Refused);
    if (comparison.winners > 0)
        parts +=
            stressed(tr("Clients that are refused less: %1.").arg(counted(comparison.winners)), Tone::Good);
    return parts.join(' ') + ' ' + totals;
}

QString ImpactText::doubtOf(const Comparison &comparison)
{
    std::set<std::string> policies;
    for (const LimitImpact &limit : comparison.limits) {
        if (limit.isShort && limit.keys > 0 && limit.today != limit.quota)
            policies.insert(limit.policy);
    }
    return policies.empty() ? QString()
                            : stressed(tr("That is shorter than the window of %1, so clients may need more.")
                                           .arg(Sentence::plain(joined(policies, ", "))),
                                       Tone::Warning);
}

QString ImpactText::aboutToday()
{
    return tr("What the limits and actions that are in force now would refuse of this traffic.");
}

TableCell ImpactText::keyCell(const KeyImpact &key)
{
    return key.client ? TableCell::link(*key.client) : TableCell{Format::foreign(key.key)};
}

TableCell ImpactText::refusalsCell(std::uint64_t count, bool isWatched, bool isStrong)
{
    if (isWatched)
        return TableCell::refusals(0, count);
    return isStrong ? TableCell::refusals(count)
                    : TableCell{counted(count), count > 0 ? Tone::Plain : Tone::Muted};
}

} // namespace headgate
