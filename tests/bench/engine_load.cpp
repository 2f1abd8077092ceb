// Decides for 100,000 addresses in a scattered order, on one thread. It prints the decisions a CPU-second of
// the store alone, and of the whole way from a parsed request to its verdict.
#include "core/config/document/yaml.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/engine/decision.h"
#include "core/limits/limiter/memory_store.h"

#include <ctime>
#include <iostream>
#include <thread>

using namespace headgate;

namespace {

constexpr std::size_t keys = 100'000;
constexpr std::size_t decisions = 5'000'000;

/// Zero unless each was admitted.
template <typename Decide>
double perCpuSecond(Decide decide)
{
    const std::clock_t start = std::clock();
    std::size_t admitted = 0;
    for (std::size_t i = 0; i < decisions; ++i)
        admitted += decide(i % keys, Instant(Duration(i / 10))) ? 1 : 0;
    return admitted == decisions ? decisions * double(CLOCKS_PER_SEC) / double(std::clock() - start) : 0;
}

} // namespace

int main()
{
    const Snapshot snapshot(
        *readPolicy(*readYaml("{version: 1, routes: [{path: /*, policies: api}], policies: {api: "
                              "{algorithm: token-bucket, limit: 1000, window: 1h, key: ip}}}")));
    RequestContext context{.snapshot = &snapshot, .request = {.method = "GET", .target = "/v1/items/42"}};
    Plan plan;
    std::vector<IpAddress> addresses;
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < keys; ++i) {
        const std::size_t key = i * 7919 % keys;
        context.request.client = addresses.emplace_back(
            *IpAddress::parse(concat("10.", key >> 16, '.', key >> 8 & 255, '.', key & 255)));
        context.identify();
        planRequest(context, plan);
        labels.push_back(plan.charges.at(0).counter.key);
    }
    // A process that never had a second thread takes its locks without atomic operations. A gateway has had
    // one.
    std::thread([] {}).join();

    MemoryStore store;
    Charge charge = plan.charges.at(0);
    const double alone = perCpuSecond([&](std::size_t key, Instant now) {
        charge.counter.key = labels[key];
        return store.apply({&charge, 1}, now, {})->admitted;
    });
    MemoryStore other;
    const double whole = perCpuSecond([&](std::size_t key, Instant now) {
        context.request.client = addresses[key];
        context.identify();
        planRequest(context, plan);
        return Decision(context, plan, *other.apply(plan.charges, now, {})).forwards();
    });
    std::cout << alone << ' ' << whole << '\n';
    return alone > 0 && whole > 0 ? 0 : 1;
}
