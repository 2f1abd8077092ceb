#include "ui/model/policy_history.h"

#include "core/config/document/json.h"
#include "core/config/document/state_file.h"
#include "core/config/storage/files.h"

namespace headgate {

PolicyHistory::PolicyHistory(QString path) : m_path(std::move(path))
{
    const Result<Node> stored = loadStateFile(m_path.toStdString());
    if (!stored)
        return;
    for (const Node &entry : (*stored)["history"].children) {
        m_versions.push_back({QDateTime::fromString(QString::fromStdString(entry["time"].text), Qt::ISODate),
                              QString::fromStdString(entry["note"].text), entry["policy"]});
    }
}

Status PolicyHistory::record(const Node &policy, const QString &note)
{
    if (!m_versions.empty() && m_versions.front().policy == policy)
        return success;
    m_versions.insert(m_versions.begin(), {QDateTime::currentDateTimeUtc(), note, policy});

    // The file must stay small enough to be read again.
    Node entries = Node::ofList();
    std::size_t bytes = 0;
    for (const Version &version : m_versions) {
        bytes += writeCompactJson(version.policy).size();
        if (entries.children.size() == maxVersions || (bytes > largestFile / 2 && !entries.children.empty()))
            break;
        entries.children.push_back(
            Node::ofMap({{"time", Node::ofText(version.time.toString(Qt::ISODate).toStdString())},
                         {"note", Node::ofText(version.note.toStdString())},
                         {"policy", version.policy}}));
    }
    m_versions.resize(entries.children.size());
    return saveStateFile(m_path.toStdString(), Node::ofMap({{"history", std::move(entries)}}));
}

} // namespace headgate
