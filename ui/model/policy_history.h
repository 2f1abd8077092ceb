// The versions of the policy that were applied, kept over restarts. Owned by the GUI thread.
#pragma once

#include "core/config/document/node.h"

#include <QDateTime>

namespace headgate {

class PolicyHistory {
public:
    struct Version {
        QDateTime time;
        QString note;
        Node policy;
    };

    static constexpr std::size_t maxVersions = 50;

    explicit PolicyHistory(QString path);

    /// The newest first.
    [[nodiscard]] const std::vector<Version> &versions() const { return m_versions; }
    /// Does nothing if the newest version is the same. After an error, the version lasts until the console
    /// ends.
    Status record(const Node &policy, const QString &note);

private:
    QString m_path;
    std::vector<Version> m_versions;
};

} // namespace headgate
