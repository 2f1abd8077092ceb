// Pieces of the rolling recording, as plain values. Their records are immutable, and shared between threads.
#pragma once

#include "core/base/digest.h"
#include "core/base/duration.h"

#include <memory>
#include <vector>

namespace headgate {

struct RecordedChunk {
    std::uint64_t number = 0;
    WallTime from;
    WallTime to;
    std::vector<std::string> kept; ///< As `Redaction::names` gives them.
    std::shared_ptr<const std::string> records;

    template <typename Self>
    static void fields(Self &self, auto &&visit)
    {
        visit("number", self.number);
        visit("from", self.from);
        visit("to", self.to);
        visit("kept", self.kept);
        std::string encoded = self.records ? toBase64Url(*self.records) : "";
        visit("records", encoded);
        if constexpr (!std::is_const_v<Self>)
            self.records = std::make_shared<const std::string>(fromBase64Url(encoded).value_or(""));
    }
};

struct RecentTrafficPart {
    bool isOn = false;
    /// The numbers of the chunks that the gateway has. With none, the first is above the last.
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    std::vector<RecordedChunk> chunks;

    static void fields(auto &self, auto &&visit)
    {
        visit("isOn", self.isOn);
        visit("first", self.first);
        visit("last", self.last);
        visit("chunks", self.chunks);
    }
};

} // namespace headgate
