// All that the policies of one route read of an answer. Immutable once the route is read.
#pragma once

#include "core/config/policy/answer_cost.h"

namespace headgate {

/// The paths are a tree of their steps, so that an answer is read once for all of them.
class AnswerPaths {
public:
    struct Step {
        std::string name;
        std::vector<Step> next;
        std::string path; ///< The whole of it, if one ends here.
        bool isModel = false;

        [[nodiscard]] const Step *follow(std::string_view wanted) const;
    };

    void add(const AnswerCost &cost);

    [[nodiscard]] const Step &root() const { return m_root; }
    [[nodiscard]] bool readsBody() const { return !m_root.next.empty(); }
    /// Text that has none of these names has none of the paths.
    [[nodiscard]] const std::vector<std::string> &clues() const { return m_clues; }
    /// As paths.
    [[nodiscard]] const std::vector<std::string> &headers() const { return m_headers; }

private:
    Step &reach(const std::string &path);

    Step m_root;
    std::vector<std::string> m_headers;
    std::vector<std::string> m_clues;
};

} // namespace headgate
