// From the limits of an nginx configuration to a policy file.
#pragma once

#include "core/config/document/node.h"

namespace headgate {

/// Something that does not carry over, or does so only roughly.
struct ImportNote {
    std::string file;
    int line = 1;
    std::string message;

    /// `FILE:LINE: message`
    [[nodiscard]] std::string text() const;
    bool operator==(const ImportNote &) const = default;

    static void fields(auto &self, auto &&visit)
    {
        visit("file", self.file);
        visit("line", self.line);
        visit("message", self.message);
    }
};

struct Import {
    Node policy;
    std::vector<ImportNote> notes; ///< By file and line.

    static void fields(auto &self, auto &&visit)
    {
        visit("policy", self.policy);
        visit("notes", self.notes);
    }
};

/// Reads a whole configuration or a part of one, and the files that it includes. The policy is valid.
Result<Import> importNginx(const std::string &path);

} // namespace headgate
