// The quotas that have lately reached an alert. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/telemetry/attention.h"
#include "core/observe/telemetry/event.h"

#include <deque>

namespace headgate {

/// Each is listed for a day, until its period ends, or until an operator acts on its client.
class QuotaWatch {
public:
    void add(const QuotaAlert &alert);
    void noteChange(const Event &change);
    void addAlertsTo(std::vector<Alert> &alerts, WallTime now) const;

private:
    std::deque<QuotaAlert> m_reached; ///< The newest last.
};

} // namespace headgate
