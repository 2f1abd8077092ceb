#include "tests/support/scratch_folder.h"

#include "core/config/storage/files.h"
#include "tests/support/testing.h"

namespace headgate {

std::string ScratchFolder::path(std::string_view name) const
{
    return m_folder.filePath(QString::fromUtf8(name)).toStdString();
}

std::string ScratchFolder::write(std::string_view name, std::string_view bytes) const
{
    must(saveFile(path(name), bytes));
    return path(name);
}

} // namespace headgate
