// What became of a request, as far as its charges depend on that.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace headgate {

struct AnswerFacts {
    enum class Ending : std::uint8_t {
        Unknown,
        Unsent,    ///< The upstream never got the request.
        BrokenOff, ///< It did, and its answer has not ended.
        Whole,
        Own,       ///< The gateway answered.
        Elsewhere, ///< Another proxy has the answer.
    };

    /// A number or a model's name that the answer stated. The text of anything else is empty.
    struct Figure {
        std::string path;
        std::string text;
    };

    Ending ending = Ending::Unknown;
    std::uint16_t status = 0;    ///< That the client got.
    std::vector<Figure> figures; ///< One for each path, and the latest last.

    void note(std::string_view path, std::string_view text)
    {
        const auto known = std::find_if(figures.begin(), figures.end(),
                                        [path](const Figure &each) { return each.path == path; });
        if (known == figures.end())
            figures.push_back({std::string(path)});
        else
            std::rotate(known, known + 1, figures.end());
        figures.back().text = text;
    }
};

} // namespace headgate
