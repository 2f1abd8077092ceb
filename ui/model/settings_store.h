// Keeps the console's settings in an ordinary settings file. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"

#include <QObject>

namespace headgate {

class SettingsStore final : public QObject {
    Q_OBJECT

public:
    explicit SettingsStore(const QString &path, QObject *parent = nullptr);

    /// Default settings if there is no file yet. A damaged file gives an error, and is left as it is.
    Result<Node> load();
    /// Edits the file in place. If that cannot be done, or would lose someone else's changes, it
    /// saves nothing, and emits `wouldLose`.
    void save(const Node &settings);
    /// Saves whatever is lost by it, and keeps a copy of the file.
    void overwrite(const Node &settings) { write(settings, true); }

    [[nodiscard]] const std::string &path() const { return m_path; }
    /// Whether someone else has written the file since it was last read or saved here.
    [[nodiscard]] bool hasChanged() const;

Q_SIGNALS:
    void failed(const QString &message);
    void wouldLose(const QString &loss, const headgate::Node &settings);

private:
    /// What saving would lose, as a sentence; empty if nothing.
    [[nodiscard]] QString loss(const Node &settings) const;
    void write(const Node &settings, bool keepsCopy);

    std::string m_path;
    std::optional<std::string> m_bytes; ///< As last read or written here, if they were valid.
    Node m_written;                     ///< What those bytes say,
    Node m_meant;                       ///< and the same with absolute paths and usual spellings.
};

} // namespace headgate
