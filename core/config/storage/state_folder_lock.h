// Keeps a state folder for one process, since two would save over each other. It ends with the process.
#pragma once

#include "core/base/result.h"

#include <memory>
#include <string_view>

namespace headgate {

class StateFolderLock {
public:
    /// In the name of a file that is of no use once its process has ended.
    static constexpr std::string_view scratchMark = ".headgate-scratch";

    /// Makes the folder if need be, and removes the scratch files that a crash left in it. It fails only if
    /// the folder is in use: one that is full or cannot be locked must not keep a gateway from serving.
    static Result<std::unique_ptr<StateFolderLock>> take(const std::string &folder);

    explicit StateFolderLock(int descriptor) : m_descriptor(descriptor) {}
    StateFolderLock(const StateFolderLock &) = delete;
    StateFolderLock &operator=(const StateFolderLock &) = delete;
    ~StateFolderLock();

private:
    int m_descriptor;
};

} // namespace headgate
