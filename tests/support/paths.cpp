#include "tests/support/paths.h"

namespace headgate {

QString sourcePath(const QString &file)
{
    return SOURCE_DIR "/" + file;
}

QString headgatePath()
{
    return PROGRAM_DIR "/headgate";
}

QString headgatectlPath()
{
    return PROGRAM_DIR "/headgatectl";
}

} // namespace headgate
