// A temporary folder for the files of one test.
#pragma once

#include <QTemporaryDir>

#include <string>

namespace headgate {

class ScratchFolder {
public:
    [[nodiscard]] std::string path(std::string_view name) const;
    /// Returns the file's path.
    std::string write(std::string_view name, std::string_view bytes) const;

private:
    QTemporaryDir m_folder;
};

} // namespace headgate
