#include "ui/model/settings_store.h"

#include "core/config/document/difference.h"
#include "core/config/document/format_version.h"
#include "core/config/document/revision.h"
#include "core/config/document/syntax.h"
#include "core/config/settings/settings.h"
#include "core/config/storage/backup.h"
#include "core/config/storage/files.h"

#include <QDir>

namespace headgate {

SettingsStore::SettingsStore(const QString &path, QObject *parent)
    : QObject(parent), m_path(path.toStdString())
{
}

Result<Node> SettingsStore::load()
{
    m_bytes.reset();
    m_written = m_meant = {};
    if (!QFileInfo::exists(QString::fromStdString(m_path)))
        return emptySettings();
    const Result<std::string> bytes = readFile(m_path);
    const Result<Node> written = bytes ? readDocument(*bytes, m_path) : bytes.error();
    const Result<Settings> settings = written ? loadSettings(m_path) : written.error();
    if (!settings)
        return settings.error();
    m_bytes = *bytes;
    m_written = *written;
    return m_meant = settings->document;
}

bool SettingsStore::hasChanged() const
{
    const Result<std::string> bytes = readFile(m_path);
    return bytes && *bytes != m_bytes;
}

QString SettingsStore::loss(const Node &settings) const
{
    const QString path = QString::fromStdString(m_path);
    if (!QFileInfo::exists(path))
        return {};
    if (!loadSettings(m_path))
        return tr("%1 is damaged. Saving replaces all that is in it.").arg(path);
    if (hasChanged())
        return tr("%1 was changed outside this console. Saving loses those changes.").arg(path);
    if (m_bytes && !reviseDocument(*m_bytes, m_path, respelled(settings, m_meant, m_written)))
        return tr("%1 cannot be edited in place. Saving loses its comments and its layout.").arg(path);
    return {};
}

void SettingsStore::save(const Node &settings)
{
    const Result<Node> present = loadDocument(m_path);
    if (const Status known = present ? checkNotNewer(*present) : success; !known) {
        Q_EMIT failed(tr("The settings were not saved: %1")
                          .arg(QString::fromStdString(known.error().in(m_path).text())));
        return;
    }
    const QString lost = loss(settings);
    if (lost.isEmpty())
        return write(settings, false);
    Q_EMIT wouldLose(lost, settings);
}

void SettingsStore::write(const Node &settings, bool keepsCopy)
{
    const Node document = respelled(settings, m_meant, m_written);
    const Result<std::string> revised = m_bytes ? reviseDocument(*m_bytes, m_path, document) : Error();
    QDir().mkpath(QFileInfo(QString::fromStdString(m_path)).absolutePath());
    Status written = keepsCopy ? backUp(m_path) : success;
    if (written)
        written = saveFile(
            m_path, revised ? *revised : writeDocument(document, syntaxOf(m_path, m_bytes.value_or("{"))));
    if (const Result<Node> read = written ? load() : written.error(); !read)
        Q_EMIT failed(tr("The settings were not saved: %1").arg(QString::fromStdString(read.error().text())));
}

} // namespace headgate
