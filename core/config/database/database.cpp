#include "core/config/database/database.h"

#include <sqlite3.h>

#include <filesystem>

namespace headgate {

DatabaseFault::DatabaseFault(sqlite3 *database)
    : std::runtime_error(sqlite3_errmsg(database)),
      isDamage(sqlite3_errcode(database) == SQLITE_CORRUPT || sqlite3_errcode(database) == SQLITE_NOTADB),
      isLock(sqlite3_errcode(database) == SQLITE_BUSY || sqlite3_errcode(database) == SQLITE_LOCKED)
{
}

Statement::Statement(sqlite3 *database, const std::string &sql) : m_statement(nullptr, sqlite3_finalize)
{
    sqlite3_stmt *prepared = nullptr;
    if (sqlite3_prepare_v2(database, sql.c_str(), -1, &prepared, nullptr) != SQLITE_OK)
        throw DatabaseFault(database);
    m_statement.reset(prepared);
}

void Statement::restart()
{
    sqlite3_reset(m_statement.get());
    m_parameter = 0;
}

bool Statement::step()
{
    m_column = 0;
    const int result = sqlite3_step(m_statement.get());
    if (result != SQLITE_ROW && result != SQLITE_DONE)
        throw DatabaseFault(sqlite3_db_handle(m_statement.get()));
    return result == SQLITE_ROW;
}

void Statement::bindText(std::string_view text)
{
    sqlite3_bind_text64(m_statement.get(), ++m_parameter, text.empty() ? "" : text.data(), text.size(),
                        SQLITE_TRANSIENT,
                        SQLITE_UTF8); // NOLINT(performance-no-int-to-ptr): SQLite's own macro
}

void Statement::bindBlob(std::string_view bytes)
{
    sqlite3_bind_blob64(m_statement.get(), ++m_parameter, bytes.data(), bytes.size(),
                        SQLITE_TRANSIENT); // NOLINT(performance-no-int-to-ptr): SQLite's own macro
}

void Statement::bindInteger(std::int64_t number)
{
    sqlite3_bind_int64(m_statement.get(), ++m_parameter, number);
}

void Statement::bindReal(double number)
{
    sqlite3_bind_double(m_statement.get(), ++m_parameter, number);
}

std::string_view Statement::nextText()
{
    const auto *text = static_cast<const char *>(sqlite3_column_blob(m_statement.get(), m_column));
    return {text, static_cast<std::size_t>(sqlite3_column_bytes(m_statement.get(), m_column++))};
}

std::int64_t Statement::nextInteger()
{
    return sqlite3_column_int64(m_statement.get(), m_column++);
}

void renameDatabase(const std::string &path, const std::string &suffix)
{
    std::error_code ignored;
    for (const char *side : {"", "-wal", "-shm"}) {
        std::filesystem::remove(concat(path, suffix, side), ignored);
        std::filesystem::rename(path + side, concat(path, suffix, side), ignored);
    }
}

Database::Database(const std::string &path, std::chrono::milliseconds lockTimeout)
    : m_database(nullptr, sqlite3_close_v2)
{
    sqlite3 *opened = nullptr;
    const int result = sqlite3_open(path.empty() ? ":memory:" : path.c_str(), &opened);
    m_database.reset(opened);
    if (result != SQLITE_OK)
        throw DatabaseFault(opened);
    sqlite3_busy_timeout(opened, static_cast<int>(lockTimeout.count()));
}

void Database::run(const std::string &script)
{
    if (sqlite3_exec(m_database.get(), script.c_str(), nullptr, nullptr, nullptr) != SQLITE_OK)
        throw DatabaseFault(m_database.get());
}

void Database::rollBack() noexcept
{
    sqlite3_exec(m_database.get(), "ROLLBACK", nullptr, nullptr, nullptr);
}

std::int64_t Database::numberFrom(const std::string &sql) const
{
    std::int64_t number = 0;
    if (Statement query = prepare(sql); query.step())
        query.read(number);
    return number;
}

} // namespace headgate
