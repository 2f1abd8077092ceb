// The routes that traffic has taken, each of which can be given a limit.
#pragma once

#include "core/manage/control/monitoring.h"
#include "ui/overview/list_with_command.h"

namespace headgate {

class RouteList final : public ListWithCommand<SeenRoute> {
    Q_DECLARE_TR_FUNCTIONS(RouteList)

public:
    RouteList(Monitoring &gateway, std::function<void(const SeenRoute &)> limit);
};

} // namespace headgate
