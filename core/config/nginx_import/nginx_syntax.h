// An nginx configuration as a tree of directives, and how the code that walks it reports.
#pragma once

#include "core/config/nginx_import/nginx_import.h"

namespace headgate::nginx {

struct Word {
    std::string text;
    Position position;
};

struct Directive {
    std::string file;
    Position position;
    std::string name;
    std::vector<Word> arguments;
    std::vector<Directive> block;

    /// Empty if there are too few.
    [[nodiscard]] std::string_view argument(std::size_t index) const;
    [[nodiscard]] const Directive *find(std::string_view inner) const;
    [[nodiscard]] std::vector<const Directive *> all(std::string_view inner) const;
};

/// Thrown by `fail`, and caught by `importNginx`.
struct Mistake {
    Error error;
};

[[noreturn]] void fail(const Directive &directive, std::string message);
[[noreturn]] void fail(const Directive &directive, const Word &word, std::string message);

class Notes {
public:
    void add(const Directive &directive, std::string message);
    /// By file and line, and each once.
    [[nodiscard]] std::vector<ImportNote> sorted() const;

private:
    std::vector<ImportNote> m_notes;
};

/// The file as the block of a nameless directive, with each `include` replaced by what it names.
[[nodiscard]] Directive loadConfiguration(const std::string &path, Notes &notes);

} // namespace headgate::nginx
