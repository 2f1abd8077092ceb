// The model of a cost that the upstream's answer states.
#pragma once

#include "core/base/usage.h"

#include <optional>
#include <string>
#include <vector>

namespace headgate {

struct AnswerCost {
    /// One number of the answer, wherever it stands.
    struct Field {
        std::vector<std::string> paths;
        double weight = 1;
        /// By the name of a model, which may end in `*`. Whole names come first, and then the longest.
        std::vector<std::pair<std::string, double>> weights;
        bool isPrompt = false;

        /// Absent for a model that is not listed.
        [[nodiscard]] std::optional<double> weightOf(std::string_view model) const
        {
            for (const auto &[name, listed] : weights) {
                if (name.ends_with('*') ? model.starts_with(std::string_view(name).substr(0, name.size() - 1))
                                        : model == name)
                    return listed;
            }
            return std::nullopt;
        }
    };

    /// A header is a field, whose path is this and its name in lower case.
    static constexpr std::string_view headerMark = "header:";

    std::vector<Field> fields;
    /// These two are empty unless a weight depends on the model.
    std::vector<std::string> modelFields;
    std::vector<std::string> answerModelFields;
    std::vector<std::string> reserveFields;
    Count reserve = 1;
    double promptBytes = 0; ///< Of the request's body, for each unit of its prompt. 0 for no estimate.
};

} // namespace headgate
