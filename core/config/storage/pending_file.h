// New content for a file, which takes the place of the old in one step or not at all. Owned by one thread.
#pragma once

#include "core/base/result.h"

#include <memory>
#include <string_view>

class QSaveFile;

namespace headgate {

class PendingFile {
public:
    explicit PendingFile(const std::string &path);
    ~PendingFile();

    /// On success the bytes have their room on the disk.
    Status write(std::string_view bytes);
    Status commit();

private:
    [[nodiscard]] Error fault() const;

    std::unique_ptr<QSaveFile> m_file;
};

} // namespace headgate
