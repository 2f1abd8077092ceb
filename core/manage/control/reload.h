// Having a running gateway read its settings and their files again. Plain values.
#pragma once

#include "core/manage/control/author.h"
#include "core/manage/control/callback.h"

#include <vector>

namespace headgate {

struct ReloadRequest {
    bool keepPolicy = false; ///< The running one, whatever its file says.

    static void fields(auto &self, auto &&visit) { visit("keepPolicy", self.keepPolicy); }
};

struct ReloadReport {
    std::vector<std::string> urls;
    std::vector<std::string> restartNeeded; ///< As in `GatewayStatus`.
    bool undidLiveChange =
        false; ///< The policy file has replaced a change that was made while the gateway ran.

    static void fields(auto &self, auto &&visit)
    {
        visit("urls", self.urls);
        visit("restartNeeded", self.restartNeeded);
        visit("undidLiveChange", self.undidLiveChange);
    }
};

/// Only whoever has started a gateway knows its files and its flags.
using Reloader = std::function<void(const ReloadRequest &, const Author &, Callback<ReloadReport>)>;

} // namespace headgate
