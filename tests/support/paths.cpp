#include "tests/support/paths.h"

namespace headgate {

QString sourcePath(const QString &file)
{
    return SOURCE_DIR "/" + file;
}

std::string headgatePath()
{
    return PROGRAM_DIR "/headgate";
}

std::string headgatectlPath()
{
    return PROGRAM_DIR "/headgatectl";
}

} // namespace headgate
