// The files of an nginx configuration: where they were written, in a copy of that tree, or in one dump.
#pragma once

#include "core/config/nginx_import/nginx_notes.h"

#include <filesystem>

namespace headgate::nginx {

struct SourceText {
    std::string file;
    std::string text;
    int linesBefore = 0; ///< In a dump, whose own lines the notes name.
};

class Files {
public:
    Files(std::string path, Notes &notes);

    [[nodiscard]] const SourceText &main() const { return m_main; }
    /// What an `include` names, in nginx's order.
    [[nodiscard]] std::vector<SourceText> includedBy(const Directive &include);
    /// Call it after the last `includedBy`.
    void noteUnread() const;

private:
    [[nodiscard]] std::string patternForFolder() const;
    void splitDump();
    [[nodiscard]] std::vector<SourceText> fromDump(const std::string &pattern);
    /// Where the imported tree has what `pattern` names, if it does.
    [[nodiscard]] std::optional<std::filesystem::path> inTree(const std::filesystem::path &pattern) const;
    void noteMissing(const Directive &include, bool hasFolder) const;

    std::string m_path;
    std::filesystem::path m_folder;
    Notes &m_notes;
    SourceText m_main;
    std::map<std::string, SourceText> m_dumped; ///< By the paths that nginx read them from.
    std::set<std::string> m_included;
};

} // namespace headgate::nginx
