// A copy of the frozen samples, and a clock that stands at the time when they were made.
#pragma once

#include "core/base/clock.h"
#include "tests/support/folder_content.h"
#include "tests/support/paths.h"
#include "tests/support/scratch_folder.h"

#include <filesystem>

namespace headgate {

struct Samples : ScratchFolder {
    Samples()
    {
        std::filesystem::copy(sourcePath("tests/formats/v1").toStdString(), path(""),
                              std::filesystem::copy_options::recursive);
    }

    /// Changes the first `from` in a file, and returns the file's new bytes.
    std::string change(std::string_view name, std::string_view from, std::string_view to) const
    {
        std::string bytes = must(readFile(path(name)));
        write(name, bytes.replace(bytes.find(from), from.size(), to));
        return bytes;
    }
};

/// Redis counts in Unix time, so both of its times are that.
class SampleClock final : public Clock {
public:
    [[nodiscard]] Instant now() const override { return Instant(wallTime().time_since_epoch()); }
    [[nodiscard]] WallTime wallTime() const override { return WallTime(1'798'183'800s); }
};

inline const std::string newerMessage =
    "format version 2 is from a newer Headgate, and this one reads version 1";

} // namespace headgate
