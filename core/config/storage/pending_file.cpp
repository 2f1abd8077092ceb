#include "core/config/storage/pending_file.h"

#include <QSaveFile>

namespace headgate {

PendingFile::PendingFile(const std::string &path)
    : m_file(std::make_unique<QSaveFile>(QString::fromStdString(path)))
{
    m_file->open(QIODevice::WriteOnly);
}

PendingFile::~PendingFile() = default;

Status PendingFile::write(std::string_view bytes)
{
    // Qt 6.4's commit() does not notice a flush that fails, so nothing is left for it to flush.
    if (m_file->isOpen() && m_file->write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes) &&
        m_file->flush())
        return success;
    const Error error = fault();
    m_file->cancelWriting();
    return error;
}

Status PendingFile::commit()
{
    return m_file->isOpen() && m_file->commit() ? Status(success) : fault();
}

Error PendingFile::fault() const
{
    return {.message = "cannot save the file: " + m_file->errorString().toStdString(),
            .file = m_file->fileName().toStdString()};
}

} // namespace headgate
