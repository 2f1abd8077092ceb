// Follows the health of the upstreams' addresses. Owned by the thread that collects telemetry.
#pragma once

#include "core/observe/telemetry/activity.h"
#include "core/observe/telemetry/attention.h"

namespace headgate {

class AddressWatch {
public:
    /// It adds an event for each address of a group that has gone out, since no request need fail for that.
    void follow(Activity &activity);
    /// Gives each upstream its addresses. They know of its health when no call has been made, too.
    void describe(std::vector<UpstreamHealth> &upstreams) const;

private:
    std::vector<AddressHealth> m_addresses;
};

} // namespace headgate
