#include "core/config/storage/backup.h"

#include "core/base/text.h"

#include <QFile>

namespace headgate {

std::string backupPathOf(const std::string &path)
{
    std::string backup = path + ".bak";
    for (int number = 2; QFile::exists(QString::fromStdString(backup)); ++number)
        backup = concat(path, '.', number, ".bak");
    return backup;
}

Status backUp(const std::string &path)
{
    QFile file(QString::fromStdString(path));
    if (file.copy(QString::fromStdString(backupPathOf(path))))
        return success;
    return Error{.message = "cannot keep a copy of the file: " + file.errorString().toStdString(),
                 .file = path};
}

} // namespace headgate
