#include "core/config/nginx_import/nginx_redirects.h"

#include "core/base/text.h"

namespace headgate::nginx {
namespace {

bool hasLimitsInside(const Directive &block)
{
    return std::ranges::any_of(block.all("location"), [](const Directive *location) {
        return std::ranges::any_of(location->block, &Directive::isLimit) || hasLimitsInside(*location);
    });
}

bool leadsTo(const Directive &block, std::string_view name)
{
    return std::ranges::any_of(block.block, [name](const Directive &inner) {
        return inner.name == "location" || inner.name == "if"
                   ? leadsTo(inner, name)
                   : std::ranges::count(inner.arguments, name, &Word::text) > 0;
    });
}

bool takesEveryPath(const Directive &rewrite)
{
    std::string regex(rewrite.argument(0));
    std::erase_if(regex, [](char c) { return c == '(' || c == ')'; });
    return contains(std::array{"^", ".", ".*", "^.*", "^.*$", ".*$", "^/", "^/.*", "^/.*$", "/.*"}, regex);
}

/// Where `error_page` leads for a status.
std::string_view pageFor(const Nesting &nesting, std::string_view status)
{
    for (const Directive *page : inherited(nesting, "error_page")) {
        if (std::ranges::count(page->arguments, status, &Word::text) > 0)
            return page->arguments.back().text;
    }
    return {};
}

std::string_view namedPageFor(const Nesting &nesting, std::string_view status)
{
    const std::string_view page = pageFor(nesting, status);
    return page.starts_with('@') ? page : "";
}

bool forwards(const Directive &block)
{
    return std::ranges::any_of(block.block,
                               [](const Directive &inner) { return inner.name.ends_with("_pass"); });
}

struct Step {
    bool meetsLimits = true;
    std::string_view target; ///< Empty if the request ends here.
    const Directive *cause = nullptr;
};

// nginx rewrites and returns before it looks at limits, and tries files after that.
Step stepIn(const Nesting &nesting)
{
    const Directive &block = *nesting.back();
    const bool mayStay = std::ranges::any_of(
        block.all("rewrite"), [](const Directive *rewrite) { return rewrite->argument(2) == "break"; });
    for (const Directive &directive : block.block) {
        if (directive.name == "return" && answersByItself(block))
            return {false, namedPageFor(nesting, directive.argument(0)), &directive};
        if (directive.name == "rewrite" && block.name == "location" && !mayStay && takesEveryPath(directive))
            return {false, sendsClientAway(directive) ? "" : directive.argument(1), &directive};
    }
    const Directive *files = block.find("try_files");
    if (files && !files->arguments.empty() && !files->arguments.back().text.starts_with('='))
        return {true, files->arguments.back().text, files};
    return {true, forwards(block) ? "" : namedPageFor(nesting, "404"), files ? files : &block};
}

} // namespace

Redirects::Redirects(Nesting nesting, const std::vector<Choice> &choices, Notes &notes)
    : m_server(std::move(nesting)), m_choices(choices), m_notes(notes),
      m_locationsHaveLimits(hasLimitsInside(*m_server.back()))
{
    noteRewrites(*m_server.back(), {});
}

std::optional<Nesting> Redirects::blockOf(std::string_view target) const
{
    if (target.starts_with('@')) {
        for (const Directive *location : m_server.back()->all("location")) {
            if (location->argument(0) == target)
                return deeper(m_server, *location);
        }
        return std::nullopt;
    }
    target = target.substr(0, std::min(target.find('?'), target.find("$is_args")));
    std::string path(target.substr(0, target.find('$')));
    if (path.size() < target.size()) {
        // What follows a script's name does not change its location. Anywhere else it may.
        if (path.find('.') == std::string::npos)
            return std::nullopt;
        path += path.ends_with('/') ? "x" : "/x";
    }
    const auto found = std::ranges::find_if(
        m_choices, [&path](const Choice &choice) { return choice.condition.takesPath(path); });
    return found == m_choices.end() ? std::nullopt : std::optional(found->nesting);
}

void Redirects::noteRewrites(const Directive &block, const Nesting &nesting) const
{
    for (const Directive &directive : block.block) {
        if (directive.name == "if")
            noteRewrites(directive, nesting);
        if (!m_locationsHaveLimits || directive.name != "rewrite" || sendsClientAway(directive))
            continue;
        if (!nesting.empty() &&
            (directive.argument(2) == "break" || (block.name == "location" && takesEveryPath(directive))))
            continue;
        const std::optional<Nesting> target = blockOf(directive.argument(1));
        if (nesting.empty() || !target || limitDirectivesIn(*target) != limitDirectivesIn(nesting))
            m_notes.partial(directive, "in nginx, what this rewrites gets the limits of its new path. Here "
                                       "it keeps those of the path that the client sent.");
    }
}

std::vector<Nesting> Redirects::stagesFrom(const Nesting &start)
{
    std::vector<Nesting> stages;
    if (start.back()->find("internal"))
        return stages;
    std::set<const Directive *> seen;
    for (std::optional<Nesting> at = start; at && seen.insert(at->back()).second;) {
        const Directive &block = *at->back();
        m_reached.insert(&block);
        if (block.name == "location")
            noteRewrites(block, *at);
        const Step step = stepIn(*at);
        if (step.meetsLimits)
            stages.push_back(*at);
        if (step.target.empty())
            break;
        const bool hadNone = limitDirectivesIn(*at).empty();
        at = blockOf(step.target);
        if (!at && m_locationsHaveLimits)
            m_notes.partial(*step.cause, concat("it is not known which location ", inQuotes(step.target),
                                                " leads to, so the limits of that one are left out here"));
        if (!at)
            at = blockOf(step.target.substr(0, step.target.find('$'))).value_or(m_server);
        if (step.meetsLimits && hadNone && !limitDirectivesIn(*at).empty())
            m_notes.difference(*step.cause,
                               concat("the route has the limits of ", inQuotes(step.target),
                                      ". nginx does not apply them to a file that it finds by itself."));
    }
    if (std::ranges::all_of(stages, [](const Nesting &stage) { return limitDirectivesIn(stage).empty(); }))
        noteSideways(start);
    return stages;
}

void Redirects::noteSideways(const Nesting &nesting) const
{
    const Directive &block = *nesting.back();
    const auto check = [this](const Directive &cause, std::string_view target) {
        const std::optional<Nesting> reached = target.empty() ? std::nullopt : blockOf(target);
        if (reached && std::ranges::any_of(reached->back()->block, &Directive::isLimit))
            m_notes.partial(cause, concat("in nginx, some requests go on to ", inQuotes(target),
                                          " and get its limits. Here they get none."));
    };
    for (const Directive *condition : block.all("if")) {
        if (const Directive *answer = condition->find("return"))
            check(*answer, pageFor(nesting, answer->argument(0)));
    }
    if (forwards(block) || answersByItself(block) || block.arguments.size() > 1 ||
        (block.name == "server" && blockOf("/") != nesting))
        return;
    check(block, pageFor(nesting, "404"));
    for (const Directive *index : inherited(nesting, "index")) {
        for (const Word &file : index->arguments)
            check(*index, file.text.starts_with('/') ? file.text : '/' + file.text);
    }
}

void Redirects::noteUnreached() const
{
    std::vector<const Directive *> locations = m_server.back()->all("location");
    for (const Choice &choice : m_choices)
        locations.push_back(choice.nesting.back());
    for (const Directive *location : locations) {
        if (m_reached.contains(location) || answersByItself(*location) ||
            !(location->argument(0).starts_with('@') || location->find("internal")))
            continue;
        const std::string_view name = location->argument(0);
        if (name.starts_with('@') && !leadsTo(*m_server.front(), name) && !leadsTo(*m_server.back(), name)) {
            if (std::ranges::any_of(location->block, &Directive::isLimit))
                m_notes.difference(
                    *location, concat("no directive names ", inQuotes(name), ", so its limits are left out"));
            continue;
        }
        for (const Directive &directive : location->block) {
            if (directive.isLimit())
                m_notes.lose(directive, "no client can ask for its location, and no try_files, error_page or "
                                        "rewrite of a whole location leads there");
        }
    }
}

} // namespace headgate::nginx
