// The quotas that have lately reached an alert. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/telemetry/attention.h"
#include "core/observe/telemetry/event.h"

#include <deque>
#include <functional>

namespace headgate {

/// Each is listed for a day, until its period ends, or until an operator acts on its client or raises its
/// limit.
class QuotaWatch {
public:
    void add(const QuotaAlert &alert);
    void noteChange(const Event &change);
    void forgetIf(const std::function<bool(const QuotaAlert &)> &isOutdated)
    {
        std::erase_if(m_reached, isOutdated);
    }
    void addAlertsTo(std::vector<Alert> &alerts, WallTime now) const;

private:
    std::deque<QuotaAlert> m_reached; ///< The newest last.
};

} // namespace headgate
