#include "core/config/nginx_import/nginx_survey.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"
#include "core/config/nginx_import/nginx_locations.h"

namespace headgate::nginx {
namespace {

struct Remark {
    std::string_view directives; ///< Each between spaces.
    std::string_view text;
    bool bearsOnLimits = false;
};

constexpr std::array<Remark, 7> remarks{{
    {" limit_rate limit_rate_after ", "no policy limits the speed of a response", true},
    {" limit_req_log_level limit_conn_log_level ", "each refusal is an event"},
    {" set_real_ip_from real_ip_header ",
     "name your proxies with --trusted-proxy, or their clients share one address", true},
    {" allow deny ", R"(the gateway forwards these requests, unless you list their addresses in "blocked")"},
    {" auth_basic auth_request auth_jwt limit_except internal ",
     "the gateway forwards these requests unchecked"},
    {" if return rewrite try_files ", "the gateway forwards these requests as they were sent"},
    {" error_page ", R"(a refusal has the body that "responses" gives it)"},
}};

class Surveyor {
public:
    explicit Surveyor(Notes &notes) : m_notes(notes) {}

    void walk(const Directive &block)
    {
        for (const Directive &directive : block.block) {
            if (directive.name == "stream" || directive.name == "mail") {
                m_notes.difference(
                    directive, concat("the ", directive.name,
                                      " block is left out: the gateway carries only HTTP and WebSockets"));
            } else if (!contains(std::array{"map", "geo", "types", "upstream"}, directive.name)) {
                checkLimit(directive, block);
                remarkOn(directive);
                if (directive.isLimit() && answersByItself(block))
                    m_notes.difference(
                        directive,
                        "nginx answers return before it looks at any limit, so this one is left out");
                walk(directive);
            }
        }
    }

private:
    static void checkLimit(const Directive &directive, const Directive &block)
    {
        const std::string &name = directive.name;
        if (!startsWithIgnoringCase(name, "limit_req") && !startsWithIgnoringCase(name, "limit_con"))
            return;
        std::vector<std::string> known;
        for (const char *kind : {"limit_req", "limit_conn"}) {
            for (const char *suffix : {"", "_zone", "_status", "_dry_run", "_log_level"})
                known.push_back(concat(kind, suffix));
        }
        if (!contains(known, name))
            fail(directive, concat("nginx has no directive ", inQuotes(name), didYouMean(name, known)));
        const bool isInHttp = block.name == "http" || (block.name.empty() && !block.find("http"));
        if (name.ends_with("_zone") && !isInHttp)
            fail(directive, name + " belongs directly in the http block");
        if (!isInHttp && block.name != "server" && block.name != "location")
            fail(directive, name + " belongs directly in an http, server or location block");
    }

    void remarkOn(const Directive &directive)
    {
        for (const Remark &remark : remarks) {
            if (remark.directives.find(concat(' ', directive.name, ' ')) == std::string_view::npos)
                continue;
            const std::string message = concat(directive.name, " does not carry over: ", remark.text);
            if (!remark.bearsOnLimits)
                m_notes.other(directive, message);
            else if (!directive.name.ends_with("real_ip_from") || !std::exchange(m_hasProxies, true))
                m_notes.difference(directive, message);
        }
        if (directive.name != "proxy_pass")
            return;
        const std::string_view url = directive.argument(0);
        const std::string_view origin = url.substr(0, url.find('/', url.find("//") + 2));
        if (m_origin.empty())
            m_origin = origin;
        else if (origin != m_origin)
            m_notes.other(
                directive,
                R"(this is another upstream than the first, but every route forwards to --upstream until you give it an "upstream")");
    }

    Notes &m_notes;
    std::string_view m_origin;
    bool m_hasProxies = false; ///< A CDN takes dozens of lines, and one note does.
};

} // namespace

void survey(const Directive &root, Notes &notes)
{
    Surveyor(notes).walk(root);
}

} // namespace headgate::nginx
