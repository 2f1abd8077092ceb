// Writes 14 days of history that end now. Usage: past_history FILE CLIENTS
// Each of the clients is a tenant with an address of its own, as in `many_addresses` of load.py. A thousand
// are always active, and the others for one hour of each day. One in ten is refused, and that is an event.
#include "core/base/text.h"
#include "core/observe/history/history_tables.h"
#include "core/proxy/net/platform.h"

#include <span>

using namespace headgate;

namespace {

HistoryBatch batchAt(WallTime time, Duration step, std::size_t clients)
{
    constexpr std::size_t regulars = 1000;
    HistoryBatch batch{.time = time, .second = Series::Traffic{.time = time, .served = step}};
    const std::size_t turns = 24h / step;
    const std::size_t turn = (time.time_since_epoch() / step) % turns;
    for (std::size_t i = 0; i < clients; i += i < regulars ? 1 : turns) {
        const std::size_t client = i < regulars ? i : std::min(i + turn, clients - 1);
        const std::string address = concat("10.", client >> 16, '.', (client >> 8) & 255, '.', client & 255);
        const std::string tenant = concat("tenant-", client);
        const ClientCounts counts{1 + (client + turn) % 200, client % 10 == 0 ? 1 + turn % 30 : 0, 0,
                                  (client + turn) % 101};
        batch.tallies.callers.push_back({address,
                                         tenant,
                                         {},
                                         "/*",
                                         counts,
                                         false,
                                         {{"api", true, counts, {counts.allowed, counts.refused}}}});
        batch.second->counts.allowed += counts.allowed;
        batch.second->counts.refused += counts.refused;
        if (counts.refused > 0)
            batch.events.push_back({.time = time,
                                    .code = 429,
                                    .client = address,
                                    .tenant = tenant,
                                    .method = "GET",
                                    .path = "/",
                                    .route = "/*",
                                    .policy = "api",
                                    .key = address,
                                    .used = 1,
                                    .limit = 1,
                                    .window = 1h,
                                    .repeats = counts.refused});
    }
    return batch;
}

} // namespace

int main(int argc, char *argv[])
{
    const std::span arguments(argv, argc);
    if (arguments.size() != 3)
        return 2;
    HistoryTables tables(arguments[1]);
    const WallTime now = systemClock().wallTime();
    for (WallTime time = startOfStep(now - Timeframe::longestKept, 1h); time < now;) {
        const Duration step = now - time > minutesKept ? 1h : now - time > secondsKept ? Duration(1min) : 5s;
        tables.add(batchAt(time, step, std::stoul(arguments[2])));
        time += step;
        if (time.time_since_epoch() % 1h == 0s)
            tables.prune(time);
    }
    tables.prune(now);
    tables.flush();
}
