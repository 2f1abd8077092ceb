#include "core/limits/records/record_file.h"

#include "core/config/document/format_version.h"
#include "core/config/document/state_file.h"

#include <filesystem>

namespace headgate {
namespace {

struct NewerFormat : DatabaseFault {
    using DatabaseFault::DatabaseFault;
};

} // namespace

/// With an exclusive lock SQLite needs no shared memory beside the file, so it can be read on a full disk.
void RecordFile::open()
{
    Database &database = m_database.emplace(m_path, 200ms);
    database.run("PRAGMA locking_mode = EXCLUSIVE");
    const std::int64_t stored = database.numberFrom("PRAGMA user_version");
    if (stored > m_formatVersion)
        throw NewerFormat(newerFormatMessage(stored, m_formatVersion));
    database.run("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 100");
    if (stored == 0)
        database.run(concat("BEGIN; CREATE TABLE ", m_table,
                            " (target TEXT PRIMARY KEY, record TEXT) WITHOUT ROWID;"
                            "PRAGMA user_version = ",
                            m_formatVersion, "; COMMIT"));
}

RecordFile::Records RecordFile::load(std::vector<Error> &troubles)
{
    Records records;
    if (std::error_code ignored; !std::filesystem::exists(m_path, ignored))
        return records;
    try {
        open();
        for (Statement rows = m_database->prepare("SELECT target, record FROM " + m_table); rows.step();) {
            auto &[target, text] = records.emplace_back();
            rows.read(target, text);
        }
    } catch (const DatabaseFault &fault) {
        m_database.reset();
        const bool isUnreadable = fault.isDamage || dynamic_cast<const NewerFormat *>(&fault);
        troubles.push_back(isUnreadable ? setAside(m_path, {fault.what()}) : Error{fault.what()}.in(m_path));
        m_unsaved.insert(records.begin(), records.end());
    }
    return records;
}

void RecordFile::put(const std::string &target, std::string text)
{
    if (!m_path.empty())
        m_unsaved[target] = std::move(text);
}

Status RecordFile::flush()
{
    if (m_unsaved.empty())
        return success;
    try {
        if (!m_database)
            open();
        m_database->run("BEGIN IMMEDIATE");
        Statement put = m_database->prepare(concat("REPLACE INTO ", m_table, " VALUES (?, ?)"));
        Statement drop = m_database->prepare(concat("DELETE FROM ", m_table, " WHERE target = ?"));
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
