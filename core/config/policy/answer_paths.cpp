#include "core/config/policy/answer_paths.h"

#include "core/base/text.h"

namespace headgate {

const AnswerPaths::Step *AnswerPaths::Step::follow(std::string_view wanted) const
{
    for (const Step &step : next) {
        if (step.name == wanted)
            return &step;
    }
    return nullptr;
}

AnswerPaths::Step &AnswerPaths::reach(const std::string &path)
{
    Step *step = &m_root;
    std::string_view clue;
    for (std::string_view rest = path; !rest.empty();) {
        const std::string_view name = takeUntil(rest, '.');
        clue = clue.empty() || !parseInteger(name) ? name : clue;
        const auto known = std::ranges::find(step->next, name, &Step::name);
        step = known == step->next.end() ? &step->next.emplace_back(Step{std::string(name)}) : &*known;
    }
    step->path = path;
    if (!contains(m_clues, clue))
        m_clues.emplace_back(clue);
    return *step;
}

void AnswerPaths::add(const AnswerCost &cost)
{
    for (const AnswerCost::Field &field : cost.fields) {
        for (const std::string &path : field.paths) {
            if (path.starts_with(AnswerCost::headerMark))
                m_headers.push_back(path);
            else
                reach(path);
        }
    }
    for (const std::string &path : cost.answerModelFields)
        reach(path).isModel = true;
}

} // namespace headgate
