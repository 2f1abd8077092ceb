#include "core/config/nginx_import/nginx_survey.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"

namespace headgate::nginx {
namespace {

struct Remark {
    std::string_view directives; ///< Each between spaces.
    std::string_view text;
};

constexpr std::array<Remark, 8> remarks{{
    {" limit_rate limit_rate_after ", "no policy limits the speed of an answer"},
    {" limit_req_log_level limit_conn_log_level ", "each refusal is an event"},
    {" set_real_ip_from real_ip_header ",
     "name your proxies with --trusted-proxy, or their clients share one address"},
    {" allow deny ", R"(the gateway forwards these requests, unless you list their addresses in "blocked")"},
    {" auth_basic auth_request auth_jwt limit_except internal ",
     "the gateway forwards these requests unchecked"},
    {" rewrite try_files ", "a request gets the limits of the path that the client sent"},
    {" if return ", "the gateway forwards these requests"},
    {" error_page ", R"(a refusal has the body that "responses" gives it)"},
}};

class Surveyor {
public:
    explicit Surveyor(Notes &notes) : m_notes(notes) {}

    void walk(const Directive &block)
    {
        for (const Directive &directive : block.block) {
            if (directive.name == "stream" || directive.name == "mail") {
                m_notes.add(directive,
                            concat("the ", directive.name,
                                   " block is left out: the gateway carries only HTTP and WebSockets"));
            } else if (!contains(std::array{"map", "geo", "types", "upstream"}, directive.name)) {
                checkLimit(directive, block);
                remarkOn(directive);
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
            if (remark.directives.find(concat(' ', directive.name, ' ')) != std::string_view::npos)
                m_notes.add(directive, concat(directive.name, " does not carry over: ", remark.text));
        }
        if (directive.name != "proxy_pass")
            return;
        const std::string_view url = directive.argument(0);
        const std::string_view origin = url.substr(0, url.find('/', url.find("//") + 2));
        if (m_origin.empty())
            m_origin = origin;
        else if (origin != m_origin)
            m_notes.add(
                directive,
                R"(this is another upstream than the first, but every route forwards to --upstream until you give it an "upstream")");
    }

    Notes &m_notes;
    std::string_view m_origin;
};

} // namespace

void survey(const Directive &root, Notes &notes)
{
    Surveyor(notes).walk(root);
}

} // namespace headgate::nginx
