#include "ui/overview/route_list.h"

#include "ui/model/poller.h"

namespace headgate {

RouteList::RouteList(Monitoring &gateway, std::function<void(const SeenRoute &)> limit)
    : ListWithCommand({"seenRoutes",
                       tr("Routes seen"),
                       tr("Requests so far, with ids in their paths grouped."),
                       tr("&Limit This Route"),
                       {{tr("Method"), [](const SeenRoute &seen) { return shown(seen.method); }},
                        {tr("Path"), [](const SeenRoute &seen) { return shown(seen.path); }},
                        {tr("Requests"),
                         [](const SeenRoute &seen) { return QLocale().toString(qulonglong(seen.requests)); }},
                        {tr("Refused"),
                         [](const SeenRoute &seen) { return QLocale().toString(qulonglong(seen.refused)); }},
                        {tr("Matched by"),
                         [](const SeenRoute &seen) {
                             return seen.route.empty() ? tr("no route, so it has no limit")
                                                       : shown(seen.route);
                         }}},
                       {10, 50, 14, 14},
                       [](const SeenRoute &seen) { return seen.method + seen.path; },
                       std::move(limit)})
{
    new Poller<std::vector<SeenRoute>>(
        this, [&gateway](auto done) { gateway.listRoutes(done); },
        [this](std::vector<SeenRoute> routes) { setRows(std::move(routes)); });
}

} // namespace headgate
