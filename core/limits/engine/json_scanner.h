// Finds values in JSON that goes by in pieces, and keeps none of it. Owned by one thread.
#pragma once

#include "core/config/policy/answer_paths.h"
#include "core/limits/engine/answer_facts.h"

#include <boost/container/small_vector.hpp>

namespace headgate {

/// It reads any number of objects, one after another or in a list, and passes over the text between them. It
/// checks nothing, since its input is the upstream's. Its memory depends on the paths alone.
class JsonScanner {
public:
    /// A longer name matches no path, and a longer value is no number.
    static constexpr std::size_t longestToken = 128;

    /// Both must outlive this.
    JsonScanner(const AnswerPaths &paths, AnswerFacts &found) : m_root(paths.root()), m_found(found) {}

    void scan(std::string_view text);
    /// What comes next is not a part of any value that is open.
    void restart();
    [[nodiscard]] bool isBetweenValues() const { return m_levels.empty(); }

private:
    using Step = AnswerPaths::Step;

    /// An open container that lies on a path.
    struct Level {
        const Step *step;
        bool isList;
        std::int64_t position = 0;
    };

    // Each of these takes what it has read off `text`.
    void skip(std::string_view &text);
    void readString(std::string_view &text);
    void readWord(std::string_view &text);
    void readMark(char c);

    void keep(std::string_view piece);
    void open(bool isList);
    void beginItem();
    void takeValue();

    const Step &m_root;
    AnswerFacts &m_found;
    boost::container::small_vector<Level, 4> m_levels;
    const Step *m_next = nullptr; ///< Of the value that comes next, if it lies on a path.
    std::size_t m_skippedDepth = 0;
    std::string m_token;
    enum class In { Nothing, String, Escape, Word } m_in = In::Nothing;
    bool m_expectsName = false;
};

/// What an answer's facts keep of a value.
[[nodiscard]] std::string_view figureOf(std::string_view value, bool isModel);

} // namespace headgate
