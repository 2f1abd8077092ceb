// What an import has to say, and its count of the limits that carry over.
#pragma once

#include "core/config/nginx_import/nginx_import.h"
#include "core/config/nginx_import/nginx_syntax.h"

#include <map>
#include <set>

namespace headgate::nginx {

class Notes {
public:
    void partial(const Directive &directive, std::string message);
    void difference(const Directive &directive, std::string message);
    void other(const Directive &directive, std::string message);

    /// A limit that is inherited or included may carry over in one place, and be lost in another.
    void carry(const Directive &limit);
    void lose(const Directive &limit, const std::string &cause);

    /// An `include` names something that the imported tree lacks.
    void missFile() { m_missesFile = true; }
    [[nodiscard]] bool missesFile() const { return m_missesFile; }

    /// Sets the notes and the counts.
    void fill(Import &result) const;

private:
    using Place = std::tuple<std::string, int, int>;

    static Place placeOf(const Directive &directive);
    void add(const Directive &directive, std::string message, ImportNote::Kind kind);

    std::map<std::tuple<std::string, int, std::string>, ImportNote::Kind> m_notes;
    bool m_missesFile = false;
    std::set<Place> m_carried;
    std::map<Place, std::pair<std::string, std::string>> m_lost; ///< The directive, and the first cause.
};

} // namespace headgate::nginx
