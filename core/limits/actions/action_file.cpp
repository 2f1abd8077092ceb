#include "core/limits/actions/action_file.h"

#include "core/config/document/format_version.h"
#include "core/config/document/state_file.h"

#include <filesystem>

namespace headgate {
namespace {

struct NewerFormat : DatabaseFault {
    using DatabaseFault::DatabaseFault;
};

} // namespace

ActionFile::ActionFile(const std::string &folder)
    : m_path(folder.empty() ? "" : folder + "/actions.sqlite"),
      m_version1Path(folder.empty() ? "" : folder + "/actions.json")
{
}

/// With an exclusive lock SQLite needs no shared memory beside the file, so it can be read on a full disk.
void ActionFile::open()
{
    Database &database = m_database.emplace(m_path, 200ms);
    database.run("PRAGMA locking_mode = EXCLUSIVE");
    const std::int64_t stored = database.numberFrom("PRAGMA user_version");
    if (stored > ActionRecord::formatVersion)
        throw NewerFormat(newerFormatMessage(stored, ActionRecord::formatVersion));
    database.run("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 100");
    if (stored == 0)
        database.run(
            concat("BEGIN; CREATE TABLE actions (target TEXT PRIMARY KEY, record TEXT) WITHOUT ROWID;"
                   "PRAGMA user_version = ",
                   ActionRecord::formatVersion, "; COMMIT"));
}

std::vector<ActionRecord> ActionFile::load(std::vector<Error> &troubles)
{
    std::vector<ActionRecord> records;
    try {
        if (std::error_code ignored; std::filesystem::exists(m_path, ignored)) {
            open();
            std::string text;
            for (Statement rows = m_database->prepare("SELECT record FROM actions"); rows.step();) {
                rows.read(text);
                if (Result<ActionRecord> record = ActionRecord::parse(text))
                    records.push_back(*std::move(record));
                else if (troubles.empty())
                    troubles.push_back(
                        Error{"an action was passed over: " + record.error().message}.in(m_path));
            }
        }
    } catch (const DatabaseFault &fault) {
        m_database.reset();
        const bool isUnreadable = fault.isDamage || dynamic_cast<const NewerFormat *>(&fault);
        troubles.push_back(isUnreadable ? setAside(m_path, {fault.what()}) : Error{fault.what()}.in(m_path));
        for (const ActionRecord &record : records)
            m_unsaved[targetOf(record.action)] = record.text();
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
    for (const ActionRecord &record : m_path.empty() ? std::span<const ActionRecord>() : records)
        m_unsaved[targetOf(record.action)] = record.text();
    return flush();
}

Status ActionFile::erase(std::span<const ActionRecord> records)
{
    for (const ActionRecord &record : m_path.empty() ? std::span<const ActionRecord>() : records)
        m_unsaved[targetOf(record.action)].clear();
    return flush();
}

Status ActionFile::flush()
{
    if (m_unsaved.empty())
        return success;
    try {
        if (!m_database)
            open();
        m_database->run("BEGIN IMMEDIATE");
        Statement put = m_database->prepare("REPLACE INTO actions VALUES (?, ?)");
        Statement drop = m_database->prepare("DELETE FROM actions WHERE target = ?");
        for (const auto &[target, text] : m_unsaved)
            (text.empty() ? drop.with(target) : put.with(target, text)).step();
        m_database->run("COMMIT");
    } catch (const DatabaseFault &fault) {
        m_database.reset();
        return Error{.message = concat("cannot save the file: ", fault.what()), .file = m_path};
    }
    m_unsaved.clear();
    return success;
}

} // namespace headgate
