#include "core/config/nginx_import/nginx_notes.h"

#include "core/base/text.h"

namespace headgate::nginx {

using Kind = ImportNote::Kind;

void Notes::add(const Directive &directive, std::string message, Kind kind)
{
    m_notes.emplace(std::tuple(directive.file, directive.position.line, std::move(message)), kind);
}

void Notes::partial(const Directive &directive, std::string message)
{
    add(directive, std::move(message), Kind::Partial);
}

void Notes::difference(const Directive &directive, std::string message)
{
    add(directive, std::move(message), Kind::Difference);
}

void Notes::other(const Directive &directive, std::string message)
{
    add(directive, std::move(message), Kind::Other);
}

Notes::Place Notes::placeOf(const Directive &directive)
{
    return {directive.file, directive.position.line, directive.position.column};
}

void Notes::carry(const Directive &limit)
{
    m_carried.insert(placeOf(limit));
}

void Notes::lose(const Directive &limit, const std::string &cause)
{
    m_lost.try_emplace(placeOf(limit), limit.text(), cause);
}

void Notes::fill(Import &result) const
{
    result.limits = result.carriedOver = m_carried.size();
    for (const auto &[place, loss] : m_lost) {
        const bool isWhole = !m_carried.contains(place);
        result.limits += isWhole ? 1 : 0;
        result.notes.push_back(
            {std::get<0>(place), std::get<1>(place),
             concat(loss.first, isWhole ? " is lost: " : " is lost for some requests: ", loss.second),
             isWhole ? Kind::Lost : Kind::Partial});
    }
    for (const auto &[note, kind] : m_notes)
        result.notes.push_back({std::get<0>(note), std::get<1>(note), std::get<2>(note), kind});
    std::ranges::stable_sort(result.notes, {},
                             [](const ImportNote &note) { return std::tie(note.file, note.line); });
}

} // namespace headgate::nginx
