#include "ui/overview/alert_text.h"

#include "core/config/policy/policy_file.h"
#include "ui/theme/format.h"
#include "ui/widgets/sentence.h"

namespace headgate {

QString AlertText::fault(const Alert &alert, WallTime now)
{
    const QString since = Format::time(alert.since, now);
    const QString cause = Format::foreign(alert.cause, 200);
    if (alert.kind == Alert::Kind::SavingFailing)
        return tr("Counts are not safe on disk: %1.").arg(Format::foreign(alert.cause, 600));
    if (alert.kind == Alert::Kind::WebhookFailing)
        return tr("The webhook has been failing since %1: %2. Each alert is tried again for three days.")
            .arg(since, cause);
    if (alert.kind == Alert::Kind::StoreFailing)
        return tr("Redis has been failing since %1: %2. Until it works again, each policy does what its "
                  "onStoreFault says; by "
                  "default, traffic passes unlimited.")
            .arg(since, cause);
    return alert.name == defaultUpstream ? tr("The upstream has been failing since %1: %2.").arg(since, cause)
                                         : tr("The upstream %1 has been failing since %2: %3.")
                                               .arg(Format::name(alert.name), since, cause);
}

QString AlertText::sentence(const Alert &alert, WallTime now)
{
    if (isFault(alert))
        return fault(alert, now).toHtmlEscaped();
    QString who = Sentence::link({alert.clientKind, alert.name});
    if (alert.clientKind == ClientKind::Address && !alert.tenant.empty())
        who = tr("%1, as %2,").arg(who, Sentence::link({ClientKind::Tenant, alert.tenant}));
    const QString since = Format::time(alert.since, now);
    if (alert.kind == Alert::Kind::Quota)
        return tr("%1 reached %2 of the quota %3 at %4.")
            .arg(who, Format::percent(alert.percent), Sentence::strong(alert.policy), since);
    const QString route = Format::name(alert.route).toHtmlEscaped();
    QString text = alert.kind == Alert::Kind::Limited
                       ? (alert.isShadow ? tr("%1 would have been refused %2 times since %3.")
                                         : tr("%1 has been refused %2 times since %3."))
                             .arg(who, counted(alert.count), since)
                   : route.isEmpty()
                       ? tr("%1 has sent %2 a second since %3.").arg(who, Format::number(alert.rate), since)
                       : tr("%1 has sent %2 a second since %3, such as %4.")
                             .arg(who, Format::number(alert.rate), since, route);
    if (!alert.policy.empty())
        text += ' ' + (alert.isShadow ? tr("The policy %1 would refuse %2 of what it sends.")
                                      : tr("The policy %1 refuses %2 of what it sends."))
                          .arg(Sentence::strong(alert.policy), Format::percent(alert.percent));
    return text;
}

} // namespace headgate
