// All that a console asks of a gateway. Owned by one thread, where every answer and signal arrives.
#pragma once

#include "core/manage/control/action_control.h"
#include "core/manage/control/lifecycle.h"
#include "core/manage/control/monitoring.h"
#include "core/manage/control/policy_control.h"
#include "core/manage/control/reports.h"
#include "core/manage/control/tuning.h"

namespace headgate {

class ApiKeyControl;
class BanControl;
class UsageReports;

/// Calls return at once and carry plain values, so the gateway may be anywhere.
class Control {
public:
    virtual ~Control() = default;

    /// Null for a gateway in another process, which is started and stopped there.
    [[nodiscard]] virtual Lifecycle *lifecycle() { return nullptr; }
    [[nodiscard]] virtual Monitoring &monitoring() = 0;
    [[nodiscard]] virtual Reports &reports() = 0;
    [[nodiscard]] virtual PolicyControl &policy() = 0;
    [[nodiscard]] virtual ActionControl &actions() = 0;
    [[nodiscard]] virtual Tuning &tuning() = 0;
    [[nodiscard]] virtual ApiKeyControl &apiKeys() = 0;
    [[nodiscard]] virtual UsageReports &usage() = 0;
    [[nodiscard]] virtual BanControl &bans() = 0;
};

} // namespace headgate
