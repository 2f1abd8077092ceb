headgate_library(limiter
    SOURCES ban_table.cpp calendar_meter.cpp calendar_table.cpp concurrency.cpp decay.cpp fair_queue.cpp
            fixed_window.cpp held_slots.cpp memory_store.cpp overload_gauge.cpp reservations.cpp seeded_hash.cpp
            shard.cpp sliding_window.cpp token_bucket.cpp waiting_room.cpp
    USES headgate_base
    PRIVATE PkgConfig::XxHash)
