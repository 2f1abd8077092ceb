#include "ui/model/policy_store.h"

#include "core/base/digest.h"
#include "core/config/document/difference.h"
#include "core/config/document/json.h"
#include "core/config/document/revision.h"
#include "core/config/document/state_file.h"
#include "core/config/document/syntax.h"
#include "core/config/policy/policy_reader.h"
#include "core/config/storage/files.h"

#include <QFileInfo>

namespace headgate {
namespace {

QString absolute(const QString &path)
{
    return path.isEmpty() ? path : QFileInfo(path).absoluteFilePath();
}

std::string digestOfFile(const QString &path)
{
    const Result<std::string> bytes = readFile(path.toStdString());
    return bytes ? sha256InHex(*bytes) : std::string();
}

struct Content {
    std::string bytes;
    Node written;
    Node meant;
};

Result<Content> contentOf(const std::string &path)
{
    Result<std::string> bytes = readFile(path);
    Result<Node> written = bytes ? readDocument(*bytes, path) : bytes.error();
    Result<PolicyFile> meant = written ? readPolicy(*written) : written.error();
    if (!meant)
        return meant.error().in(path);
    return Content{*std::move(bytes), *std::move(written), std::move(meant->document)};
}

} // namespace

Result<PolicyStore::File> PolicyStore::read(const QString &path)
{
    Result<Content> content = contentOf(path.toStdString());
    if (!content)
        return content.error();
    return File{std::move(content->meant), absolute(path), sha256InHex(content->bytes)};
}

PolicyStore::PolicyStore(const QString &recordPath, Notices &notices)
    : m_recordPath(recordPath.toStdString()), m_notices(notices)
{
    // An editor saves in several steps, and may put a new file in the old one's place.
    m_settling.setSingleShot(true);
    m_settling.setInterval(200ms);
    connect(&m_settling, &QTimer::timeout, this, &PolicyStore::lookAtFile);
    const auto lookSoon = [this] {
        if (!m_settling.isActive())
            m_settling.start();
    };
    connect(&m_watcher, &QFileSystemWatcher::fileChanged, this, lookSoon);
    connect(&m_watcher, &QFileSystemWatcher::directoryChanged, this, [this, lookSoon] {
        if (m_watcher.files().isEmpty())
            lookSoon();
    });
}

void PolicyStore::open(const Node &policy, const QString &path)
{
    bind({policy, absolute(path), path.isEmpty() ? "" : digestOfFile(path)});
    m_kept = m_applied = policy;
    m_hasRecord = false;
}

void PolicyStore::resume(const Node &policy, const QString &path, const std::string &preset)
{
    m_preset = preset;
    open(policy, path);
    const Result<Node> record = loadStateFile(m_recordPath);
    if (!record || (*record)["origin"].text != origin(policy)) {
        // It must not come back when the file once more says what it said then.
        if (record && !path.isEmpty() && (*record)["path"].text == m_file.path.toStdString())
            QFile::remove(QString::fromStdString(m_recordPath));
        return;
    }
    const Node &applied = (*record)[record->find("applied") ? "applied" : "saved"];
    if (const Result<PolicyFile> sound = readPolicy(applied); !sound)
        return m_notices.failSoon(setAside(m_recordPath, sound.error()));
    m_file.policy = (*record)["saved"];
    m_file.digest = (*record)["digest"].text;
    m_kept = m_applied = applied;
    m_hasRecord = true;
    readNews();
}

void PolicyStore::bind(const File &file)
{
    m_file = file;
    m_news.reset();
    m_failure.reset();
    if (const QStringList watched = m_watcher.files() + m_watcher.directories(); !watched.isEmpty())
        m_watcher.removePaths(watched);
    if (!file.path.isEmpty())
        m_watcher.addPaths({file.path, QFileInfo(file.path).path()});
}

void PolicyStore::lookAtFile()
{
    const bool hadNews = m_news.has_value();
    readNews();
    if (hadNews || m_news)
        Q_EMIT changed();
}

void PolicyStore::readNews()
{
    m_news.reset();
    if (!QFileInfo::exists(m_file.path))
        return;
    if (m_watcher.files().isEmpty())
        m_watcher.addPath(m_file.path);
    if (digestOfFile(m_file.path) == m_file.digest)
        return;
    // A new comment, or the change that is applied anyway, is no news.
    if (Result<File> now = read(m_file.path);
        now && (now->policy == m_file.policy || now->policy == m_applied))
        m_file = *std::move(now);
    else
        m_news = std::move(now);
}

void PolicyStore::keep(const Node &applied)
{
    m_applied = applied;
    m_failure.reset();
    readNews();
    if (isFileBehind() && !m_news) {
        const Result<std::string> bytes = revised(applied);
        if (const Status written = bytes ? writeFile(m_file.path, *bytes) : bytes.error(); !written)
            m_failure = written.error();
    }
    writeRecord();
    Q_EMIT changed();
}

void PolicyStore::follow(const Node &applied, bool isInRedis)
{
    m_applied = applied;
    readNews();
    if (isInRedis && !m_hasRecord)
        m_kept = applied;
    else
        writeRecord();
    Q_EMIT changed();
}

Result<std::string> PolicyStore::revised(const Node &policy) const
{
    const std::string path = m_file.path.toStdString();
    if (!QFileInfo::exists(m_file.path))
        return writeDocument(policy, syntaxOf(path));
    const Result<Content> content = contentOf(path);
    if (!content)
        return content.error();
    return reviseDocument(content->bytes, path, respelled(policy, content->meant, content->written));
}

std::string PolicyStore::copyFor(const QString &path, const Node &policy) const
{
    const Result<std::string> bytes = revised(policy);
    const Syntax syntax = syntaxOf(path.toStdString(), bytes ? *bytes : "");
    return bytes && syntax == syntaxOf(m_file.path.toStdString(), *bytes) ? *bytes
                                                                          : writeDocument(policy, syntax);
}

bool PolicyStore::saveAs(const QString &path)
{
    if (const Status written = writeFile(absolute(path), copyFor(path, m_applied)); !written) {
        m_notices.fail(QString::fromStdString(written.error().text()));
        return false;
    }
    m_notices.succeed();
    writeRecord();
    Q_EMIT changed();
    return true;
}

bool PolicyStore::exportTo(const QString &path, const Node &policy)
{
    const Status saved = saveFile(path.toStdString(), copyFor(path, policy));
    if (!saved)
        m_notices.fail(QString::fromStdString(saved.error().text()));
    return bool(saved);
}

Status PolicyStore::writeFile(const QString &path, const std::string &bytes)
{
    const std::string digest = sha256InHex(bytes);
    Status saved = digest == digestOfFile(path) ? success : saveFile(path.toStdString(), bytes);
    if (saved)
        bind({m_applied, path, digest});
    return saved;
}

void PolicyStore::writeRecord()
{
    const Result<File> onDisk = m_file.path.isEmpty() ? Error() : read(m_file.path);
    Node record = Node::ofMap({{"origin", Node::ofText(origin(onDisk ? onDisk->policy : m_file.policy))},
                               {"path", Node::ofText(m_file.path.toStdString())},
                               {"digest", Node::ofText(m_file.digest)},
                               {"saved", m_file.policy}});
    if (m_applied != m_file.policy)
        record.set("applied", m_applied);
    const Status saved = saveStateFile(m_recordPath, std::move(record));
    m_hasRecord = m_hasRecord || saved;
    if (saved || m_applied == m_file.policy)
        m_kept = m_applied;
    else
        m_notices.fail(tr("The change is applied, but would not survive a restart: %1")
                           .arg(QString::fromStdString(saved.error().text())));
}

/// Stands for what a start opens: the preset, or the file when it says `policy`.
std::string PolicyStore::origin(const Node &policy) const
{
    return m_file.path.isEmpty() ? "preset " + m_preset
                                 : sha256InHex(m_file.path.toStdString() + writeCompactJson(policy));
}

} // namespace headgate
