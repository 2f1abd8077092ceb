// Who makes a change, and why, for its event.
#pragma once

#include <QString>

#include <string>

namespace headgate {

struct Author {
    static constexpr std::size_t longestText = 300;

    std::string actor;
    std::string reason;

    /// The user who runs this process.
    [[nodiscard]] static Author ofThisUser(std::string reason = {})
    {
        return {qEnvironmentVariable("USER", qEnvironmentVariable("USERNAME", "operator")).toStdString(),
                std::move(reason)};
    }

    static void fields(auto &self, auto &&visit)
    {
        visit("actor", self.actor);
        visit("reason", self.reason);
    }
};

} // namespace headgate
