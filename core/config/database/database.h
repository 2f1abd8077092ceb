// An SQLite database and its statements. Owned by one thread.
#pragma once

#include "core/config/document/record.h"

#include <memory>
#include <stdexcept>

struct sqlite3;
struct sqlite3_stmt;

namespace headgate {

/// Any call here may throw it. It never leaves the class that owns the database.
struct DatabaseFault : std::runtime_error {
    explicit DatabaseFault(sqlite3 *database);
    explicit DatabaseFault(const std::string &message) : std::runtime_error(message) {}

    bool isDamage = false;
    bool isLock = false; ///< Another program holds the file, and may let go.
};

struct Blob {
    std::string_view bytes;
};

/// Enums are stored by name, and times and durations in microseconds.
class Statement {
public:
    Statement(sqlite3 *database, const std::string &sql);

    /// Starts over, with these as the first parameters.
    template <typename... Values>
    Statement &with(const Values &...values)
    {
        restart();
        (bind(values), ...);
        return *this;
    }
    /// False if there is no further row.
    bool step();

    template <typename T>
    void bind(const T &value)
    {
        if constexpr (std::is_enum_v<T>)
            bindText(nameOfValue(value));
        else if constexpr (std::convertible_to<T, std::string_view>)
            bindText(value);
        else if constexpr (std::same_as<T, Blob>)
            bindBlob(value.bytes);
        else if constexpr (std::same_as<T, WallTime>)
            bind(value.time_since_epoch());
        else if constexpr (std::same_as<T, Duration>)
            bind(value.count());
        else if constexpr (std::floating_point<T>)
            bindReal(value);
        else
            bindInteger(static_cast<std::int64_t>(value));
    }

    /// Takes the row's next columns. A view lasts until the next step.
    template <typename T, typename... More>
    void read(T &value, More &...more)
    {
        if constexpr (std::is_enum_v<T>)
            value = valueNamed<T>(nextText()).value_or(T());
        else if constexpr (std::same_as<T, std::string> || std::same_as<T, std::string_view>)
            value = nextText();
        else if constexpr (std::same_as<T, WallTime>)
            value = WallTime(Duration(nextInteger()));
        else
            value = T(nextInteger());
        if constexpr (sizeof...(more) > 0)
            read(more...);
    }

private:
    void restart();
    void bindText(std::string_view text);
    void bindBlob(std::string_view bytes);
    void bindInteger(std::int64_t number);
    void bindReal(double number);
    std::string_view nextText();
    std::int64_t nextInteger();

    std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt *)> m_statement;
    int m_parameter = 0;
    int m_column = 0;
};

/// Renames a database and its side files to end in `suffix`, in place of any that do.
void renameDatabase(const std::string &path, const std::string &suffix);

class Database {
public:
    /// With no path, it is in memory.
    Database(const std::string &path, std::chrono::milliseconds lockTimeout);

    void run(const std::string &script);
    /// Ends a transaction that has failed, unless SQLite has done so itself.
    void rollBack() noexcept;
    [[nodiscard]] Statement prepare(const std::string &sql) const { return {m_database.get(), sql}; }
    [[nodiscard]] std::int64_t numberFrom(const std::string &sql) const;

private:
    std::unique_ptr<sqlite3, int (*)(sqlite3 *)> m_database;
};

} // namespace headgate
