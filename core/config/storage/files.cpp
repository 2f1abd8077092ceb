#include "core/config/storage/files.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/storage/pending_file.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>

namespace headgate {

Result<std::string> readFile(const std::string &path)
{
    QFile file(QString::fromStdString(path));
    const auto failure = [&](const std::string &cause) {
        return Error{.message = "cannot read the file: " + cause, .file = path};
    };
    if (QFileInfo(file).isDir())
        return failure("it is a folder");
    if (!file.open(QIODevice::ReadOnly))
        return failure(file.errorString().toStdString());
    std::string bytes;
    for (QByteArray block; !(block = file.read(1 << 16)).isEmpty();) {
        bytes.append(block.constData(), block.size());
        if (bytes.size() > largestFile)
            return failure(concat("it is larger than ", largestFile >> 20, " MB"));
    }
    if (file.error() != QFile::NoError)
        return failure(file.errorString().toStdString());
    return bytes;
}

Result<std::string> readSecretFile(const std::string &path)
{
    Result<std::string> secret = readFile(path);
    if (!secret)
        return secret.error();
    // A secret may be any bytes, so only a byte order mark makes it text.
    if (QStringConverter::encodingForData(QByteArrayView(*secret))) {
        if (Result<std::string> text = decodeText(*secret))
            secret = std::move(text);
    }
    secret->resize(secret->size() - (secret->ends_with("\r\n") ? 2 : secret->ends_with('\n') ? 1 : 0));
    if (secret->empty())
        return Error{.message = "the secret is empty", .file = path};
    return secret;
}

Status saveFile(const std::string &path, std::string_view bytes)
{
    if (bytes.size() > largestFile)
        return Error{.message = concat("cannot save the file: it would be larger than ", largestFile >> 20,
                                       " MB, and could not be read again"),
                     .file = path};
    PendingFile file(path);
    const Status written = file.write(bytes);
    return written ? file.commit() : written;
}

std::string resolveBeside(const std::string &file, const std::string &path)
{
    const QDir folder = QFileInfo(QString::fromStdString(file)).absoluteDir();
    return QDir::cleanPath(folder.absoluteFilePath(QString::fromStdString(path))).toStdString();
}

} // namespace headgate
