#include "ui/events/event_text.h"

#include "ui/theme/theme.h"

#include <array>

namespace headgate {

QString EventText::kind(Event::Kind kind)
{
    const std::array names{tr("Refused"),     tr("Shadow"),         tr("Warned"), tr("Turned away"),
                           tr("Bad request"), tr("Upstream fault"), tr("Closed"), tr("Store fault")};
    return names.at(static_cast<std::size_t>(kind));
}

QString EventText::explanation(const Event &event)
{
    if (event.policy.empty() || event.kind == Event::Kind::StoreFault)
        return shown(event.cause);
    const QString key = shown(event.key);
    const QString used = QLocale().toString(qlonglong(event.used));
    const QString limit = QLocale().toString(qlonglong(event.limit));
    const QString request = shown(event.method) + ' ' + shown(event.path);
    if (!event.cause.empty())
        return tr("%1 on %2: %3").arg(key, request, shown(event.cause));
    if (event.window == 0s)
        return tr("%1 holds %2 of %3 on %4").arg(key, used, limit, request);
    const QString window = Theme::duration(event.window);
    if (event.retryIn == 0s || event.limit == 0)
        return tr("%1 used %2 of %3 in %4 on %5").arg(key, used, limit, window, request);
    return tr("%1 used %2 of %3 in %4 on %5; free again in %6")
        .arg(key, used, limit, window, request, Theme::duration(event.retryIn));
}

} // namespace headgate
