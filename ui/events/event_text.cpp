#include "ui/events/event_text.h"

#include <array>

namespace headgate {

QString EventText::kind(Event::Kind kind)
{
    const std::array names{tr("Refused"),     tr("Shadow"),         tr("Warned"), tr("Turned away"),
                           tr("Bad request"), tr("Upstream fault"), tr("Closed")};
    return names.at(static_cast<std::size_t>(kind));
}

QString EventText::explanation(const Event &event)
{
    if (event.policy.empty())
        return QString::fromStdString(event.cause);
    const QString key = QString::fromStdString(event.key);
    const QString used = QString::number(event.used);
    const QString limit = QString::number(event.limit);
    if (event.window == 0s)
        return tr("%1 holds %2 of %3").arg(key, used, limit);
    const QString window = QString::fromStdString(formatDuration(event.window));
    if (event.retryIn == 0s)
        return tr("%1 used %2 of %3 in %4").arg(key, used, limit, window);
    return tr("%1 used %2 of %3 in %4; free again in %5 s")
        .arg(key, used, limit, window, QString::number(secondsRoundedUp(event.retryIn)));
}

} // namespace headgate
