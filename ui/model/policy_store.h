// Saves the applied policy, so that it is in force after a restart. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"
#include "ui/model/notices.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace headgate {

/// The policy goes into its file, which is edited in place, and into a record in the state folder. The record
/// has what no file could take, and counts until the console starts with a file that says something else.
class PolicyStore final : public QObject {
    Q_OBJECT

public:
    /// As it was last read or saved here.
    struct File {
        Node policy;
        QString path;       ///< Empty for a preset, or for the policy of an attached gateway.
        std::string digest; ///< Of its bytes.
    };

    [[nodiscard]] static Result<File> read(const QString &path);

    /// With no `recordPath` there is no record, as for a gateway that keeps its policy itself.
    PolicyStore(const QString &recordPath, Notices &notices);

    [[nodiscard]] const File &file() const { return m_file; }
    /// What a restart would bring back.
    [[nodiscard]] const Node &kept() const { return m_kept; }
    [[nodiscard]] bool isFileBehind() const { return !m_file.path.isEmpty() && m_file.policy != m_applied; }
    /// What the file says, if someone else has changed that.
    [[nodiscard]] const std::optional<Result<File>> &news() const { return m_news; }
    /// Why the file did not take the last change.
    [[nodiscard]] const std::optional<Error> &failure() const { return m_failure; }

    void open(const Node &policy, const QString &path);
    /// As `open`, and then follows the record if that began with the same file or, without one, with the same
    /// `preset`. A preset goes by its name, because a later release may change what it holds.
    void resume(const Node &policy, const QString &path, const std::string &preset);
    /// For `keep` to save to from now on.
    void bind(const File &file);
    void lookAtFile();

    /// For a change that the operator made here.
    void keep(const Node &applied);
    /// For a change from elsewhere, which leaves the file alone. One that `isInRedis` starts no record: a
    /// node follows Redis after a restart only if it starts with the same file as the others.
    void follow(const Node &applied, bool isInRedis);

    /// The file's bytes, edited so that they mean `policy`.
    [[nodiscard]] Result<std::string> revised(const Node &policy) const;
    // These ask nothing, and give notice of a failure. JSON or YAML goes by the name.
    /// Saves what is applied, and makes that the policy's file.
    bool saveAs(const QString &path);
    bool exportTo(const QString &path, const Node &policy);

Q_SIGNALS:
    void changed();

private:
    /// With the comments of the open file, where they can be kept.
    [[nodiscard]] std::string copyFor(const QString &path, const Node &policy) const;
    Status writeFile(const QString &path, const std::string &bytes);
    void writeRecord();
    [[nodiscard]] std::string origin(const Node &policy) const;
    void readNews();

    std::string m_recordPath;
    Notices &m_notices;
    std::string m_preset;
    File m_file;
    Node m_applied;
    Node m_kept;
    bool m_hasRecord = false;
    std::optional<Result<File>> m_news;
    std::optional<Error> m_failure;
    QFileSystemWatcher m_watcher;
    QTimer m_settling;
};

} // namespace headgate
