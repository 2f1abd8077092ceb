#include "core/config/nginx_import/nginx_syntax.h"

#include "core/base/text.h"

namespace headgate::nginx {

std::string_view Directive::argument(std::size_t index) const
{
    return index < arguments.size() ? std::string_view(arguments[index].text) : std::string_view();
}

const Directive *Directive::find(std::string_view inner) const
{
    const std::vector<const Directive *> found = all(inner);
    return found.empty() ? nullptr : found.front();
}

std::vector<const Directive *> Directive::all(std::string_view inner) const
{
    std::vector<const Directive *> found;
    for (const Directive &directive : block) {
        if (directive.name == inner)
            found.push_back(&directive);
    }
    return found;
}

void fail(const Directive &directive, std::string message)
{
    throw Mistake{{std::move(message), directive.position, directive.file}};
}

void fail(const Directive &directive, const Word &word, std::string message)
{
    throw Mistake{{std::move(message), word.position, directive.file}};
}

std::string Directive::text() const
{
    std::string all = name;
    for (const Word &word : arguments)
        appendPrintable(all += ' ', word.text);
    return all;
}

Nesting deeper(Nesting nesting, const Directive &block)
{
    nesting.push_back(&block);
    return nesting;
}

std::vector<const Directive *> inherited(const Nesting &nesting, std::string_view name)
{
    std::vector<const Directive *> found;
    for (auto block = nesting.rbegin(); block != nesting.rend() && found.empty(); ++block)
        found = (*block)->all(name);
    return found;
}

std::vector<const Directive *> limitDirectivesIn(const Nesting &nesting)
{
    std::vector<const Directive *> found = inherited(nesting, "limit_req");
    std::ranges::copy(inherited(nesting, "limit_conn"), std::back_inserter(found));
    return found;
}

} // namespace headgate::nginx
