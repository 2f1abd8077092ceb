// Lists and lifts the bans in a gateway's stores. Owned by the runtime's thread.
#pragma once

#include "core/manage/control/ban_control.h"

namespace headgate {

class Clock;
class Monitor;

class BanKeeper final : public BanControl {
public:
    BanKeeper(const Clock &clock, Monitor &monitor) : m_clock(clock), m_monitor(monitor) {}

    void listBans(const BanQuery &query, Callback<BanPage> done) override;
    void liftBan(const BannedKey &ban, const Author &author, Done done) override;

private:
    const Clock &m_clock;
    Monitor &m_monitor;
};

} // namespace headgate
