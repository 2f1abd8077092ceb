#include "ui/policies/state_file.h"

#include "core/document/files.h"
#include "core/document/json.h"
#include "core/document/syntax.h"

#include <QDateTime>
#include <QFile>

namespace headgate {
namespace {

constexpr std::int64_t formatVersion = 1;

} // namespace

Node loadStateFile(const QString &path)
{
    if (!QFile::exists(path))
        return {};
    Result<Node> content = loadDocument(path.toStdString());
    if (content && (*content)["version"].integer() == formatVersion)
        return *std::move(content);
    QFile::rename(path,
                  QString("%1.%2.unread").arg(path, QString::number(QDateTime::currentSecsSinceEpoch())));
    return {};
}

Status saveStateFile(const QString &path, Node content)
{
    content.set("version", Node::ofInteger(formatVersion));
    return saveFile(path.toStdString(), writeCompactJson(content));
}

} // namespace headgate
