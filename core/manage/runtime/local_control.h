// Control of a gateway in this process. Its runtime has a thread of its own, so the console never waits.
#pragma once

#include "core/base/clock.h"
#include "core/manage/control/control.h"

#include <memory>

namespace headgate {

class Monitor;
class Serving;

class LocalControl final : public Control {
public:
    /// Counters, API keys, history and key actions are kept in `stateFolder`, or in memory if there is none.
    /// `makePast` is as in `Runtime::Options`.
    explicit LocalControl(const Clock &clock, const std::string &stateFolder = {},
                          const std::function<void(Serving &, Monitor &)> &makePast = {});
    ~LocalControl() override;

    [[nodiscard]] Lifecycle *lifecycle() override;
    [[nodiscard]] Monitoring &monitoring() override;
    [[nodiscard]] Reports &reports() override;
    [[nodiscard]] PolicyControl &policy() override;
    [[nodiscard]] ActionControl &actions() override;
    [[nodiscard]] Tuning &tuning() override;
    [[nodiscard]] ApiKeyControl &apiKeys() override;
    [[nodiscard]] UsageReports &usage() override;
    [[nodiscard]] BanControl &bans() override;

private:
    struct Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace headgate
