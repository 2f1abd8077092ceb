// Texts by their targets, a row each in an SQLite file of a state folder. Owned by one thread.
#pragma once

#include "core/config/database/database.h"

#include <map>

namespace headgate {

class RecordFile {
public:
    using Records = std::vector<std::pair<std::string, std::string>>;

    /// With no path, nothing is kept. The file is made at the first change.
    RecordFile(std::string path, std::string table, int formatVersion)
        : m_path(std::move(path)), m_table(std::move(table)), m_formatVersion(formatVersion)
    {
    }

    [[nodiscard]] const std::string &path() const { return m_path; }
    /// A file that is damaged or too new is set aside, and what could be read of it is saved anew.
    [[nodiscard]] Records load(std::vector<Error> &troubles);
    /// An empty text erases the row.
    void put(const std::string &target, std::string text);
    /// Saves what was put. What cannot be saved now is tried again at the next call.
    Status flush();

private:
    void open();

    std::string m_path;
    std::string m_table;
    int m_formatVersion;
    std::optional<Database> m_database;
    std::map<std::string, std::string> m_unsaved;
};

} // namespace headgate
