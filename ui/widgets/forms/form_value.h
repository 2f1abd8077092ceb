// The value that a form is working on. A field that is emptied keeps its place, in case it is filled again.
#pragma once

#include "core/config/document/shape.h"

namespace headgate {

class FormValue {
public:
    /// A record's field by its name, or an entry of a list or a map by its index, which a new name keeps.
    using Step = std::variant<std::string, std::size_t>;
    using Path = std::vector<Step>;

    explicit FormValue(Node root = {}) : m_root(std::move(root)) {}

    /// A null node if there is nothing yet.
    [[nodiscard]] const Node &at(const Path &path) const;
    /// Makes the fields that lead there.
    Node &reach(const Path &path);
    void put(const Path &path, Node value);
    /// As in `Error::field`.
    [[nodiscard]] std::string textOf(const Path &path) const;
    /// Without the fields that were emptied, and the entries of maps that have no name yet.
    [[nodiscard]] Node finished(const Shape &shape) const;

private:
    Node m_root;
};

[[nodiscard]] FormValue::Path below(FormValue::Path path, FormValue::Step step);

} // namespace headgate
