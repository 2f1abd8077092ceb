// A value, or the reason that there is none.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <variant>

namespace headgate {

/// A place in a text. Lines and columns count from 1.
struct Position {
    int line = 1;
    int column = 1;
    bool operator==(const Position &) const = default;
};

/// What went wrong, in words that tell a person what to do, and where.
struct Error {
    std::string message;
    std::optional<Position> position;
    std::string file;
    std::string field; ///< Names from the document's root, joined by '/', for a form to find its input.

    /// `FILE:LINE:COLUMN: message`, less the parts that are unknown.
    [[nodiscard]] std::string text() const
    {
        std::string place = file.empty() ? "" : file + ':';
        if (position)
            place += std::to_string(position->line) + ':' + std::to_string(position->column) + ':';
        return place.empty() ? message : place + ' ' + message;
    }

    [[nodiscard]] Error in(std::string fileName) const
    {
        return {message, position, std::move(fileName), field};
    }
};

template <typename T>
class [[nodiscard]] Result {
public:
    Result(T value) : m_content(std::move(value)) {}
    Result(Error error) : m_content(std::move(error)) {}

    explicit operator bool() const { return m_content.index() == 0; }
    T &operator*() & { return std::get<0>(m_content); }
    T &&operator*() && { return std::get<0>(std::move(m_content)); }
    const T &operator*() const & { return std::get<0>(m_content); }
    T *operator->() { return &std::get<0>(m_content); }
    const T *operator->() const { return &std::get<0>(m_content); }
    [[nodiscard]] const Error &error() const { return std::get<1>(m_content); }

private:
    std::variant<T, Error> m_content;
};

/// The outcome of work that yields no value.
using Status = Result<std::monostate>;
inline constexpr std::monostate success;

} // namespace headgate
