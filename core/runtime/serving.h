// All of a runtime that exists only between a start and a stop, each part before those that use it.
#pragma once

#include "core/gateway/gateway.h"
#include "core/limiter/memory_store.h"
#include "core/runtime/key_ring.h"
#include "core/telemetry/usage_tracker.h"

namespace headgate {

struct Serving {
    explicit Serving(const Settings &chosen)
        : settings(chosen), store(chosen.mostKeys.value_or(MemoryStore::defaultMostKeys))
    {
    }

    Settings settings;
    MemoryStore store;
    UsageTracker usage{store};
    std::unique_ptr<KeyRing> keys;
    std::shared_ptr<const Snapshot> snapshot;
    std::unique_ptr<Gateway> gateway;
    bool hasWarnedOfFullStore = false;
    Instant drainDeadline;
};

} // namespace headgate
