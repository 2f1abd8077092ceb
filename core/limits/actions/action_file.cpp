#include "core/limits/actions/action_file.h"

#include "core/config/document/state_file.h"

#include <filesystem>

namespace headgate {

ActionFile::ActionFile(const std::string &folder)
    : m_file(folder.empty() ? "" : folder + "/actions.sqlite", "actions", ActionRecord::formatVersion),
      m_version1Path(folder.empty() ? "" : folder + "/actions.json")
{
}

std::vector<ActionRecord> ActionFile::load(std::vector<Error> &troubles)
{
    std::vector<ActionRecord> records;
    for (const auto &[target, text] : m_file.load(troubles)) {
        if (Result<ActionRecord> record = ActionRecord::parse(text))
            records.push_back(*std::move(record));
        else if (troubles.empty())
            troubles.push_back(
                Error{"an action was passed over: " + record.error().message}.in(m_file.path()));
    }

    const Result<Node> document = loadStateFile(m_version1Path);
    if (!document) {
        troubles.push_back(document.error());
    } else if (document->kind != Node::Kind::Null) {
        const Result<std::vector<ActionRecord>> old = ActionRecord::fromVersion1(*document);
        if ((m_hasVersion1 = static_cast<bool>(old)))
            records.insert(records.end(), old->begin(), old->end());
        else
            troubles.push_back(setAside(m_version1Path, old.error()));
    }
    return records;
}

void ActionFile::retireVersion1() const
{
    std::error_code ignored; // If it stays, it is read again, which changes nothing.
    std::filesystem::rename(m_version1Path, m_version1Path + ".migrated", ignored);
}

Status ActionFile::save(std::span<const ActionRecord> records)
{
    for (const ActionRecord &record : records)
        m_file.put(targetOf(record.action), record.text());
    return m_file.flush();
}

Status ActionFile::erase(std::span<const ActionRecord> records)
{
    for (const ActionRecord &record : records)
        m_file.put(targetOf(record.action), {});
    return m_file.flush();
}

} // namespace headgate
