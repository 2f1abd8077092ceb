#include "core/config/storage/state_folder_lock.h"

#include <QDir>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>

namespace headgate {

// QLockFile needs room on the disk, and stays locked after a crash if the host's name changes, as a
// container's does.
Result<std::unique_ptr<StateFolderLock>> StateFolderLock::take(const std::string &folder)
{
    if (folder.empty())
        return std::unique_ptr<StateFolderLock>();
    QDir().mkpath(QString::fromStdString(folder));
    auto lock = std::make_unique<StateFolderLock>(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (flock(lock->m_descriptor, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return Error{.message =
                         "another Headgate is using this state folder. Stop it, or name another folder "
                         "with --state-folder.",
                     .file = folder};
    QDir files(QString::fromStdString(folder));
    for (const QString &name : files.entryList({'*' + QString::fromUtf8(scratchMark) + '*'}, QDir::Files))
        files.remove(name);
    return lock;
}

StateFolderLock::~StateFolderLock()
{
    if (m_descriptor >= 0)
        close(m_descriptor);
}

} // namespace headgate
