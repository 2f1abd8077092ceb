#include "core/observe/access_logs/field_names.h"

#include <unordered_map>

namespace headgate {
namespace {

using enum FieldRole;

/// In lower case and with `_` for `-`. An earlier name wins over a later one.
constexpr std::pair<FieldRole, std::string_view> namesOfRoles[]{
    {Start,
     "startutc startlocal start_time starttime started_at edgestarttimestamp requesttimeepoch requesttime"},
    {End, "ts msec edgeendtimestamp time_iso8601 time_local timestamp time"},
    {Date, "date"},
    {Client,
     "remote_ip remote_addr clientaddr downstream_remote_address downstream_remote_address_without_port "
     "downstream_direct_remote_address c_ip client_ip clientip remoteip remote_address client_addr sourceip "
     "client ip"},
    {ClientAndPort, "client_and_port"},
    {Forwarded, "http_x_forwarded_for x_forwarded_for proxy_add_x_forwarded_for forwarded_for xff clienthost "
                "proxy_protocol_addr"},
    {Method, "method request_method requestmethod http_method httpmethod cs_method clientrequestmethod"},
    {Target, "request_uri requestpath x_envoy_original_path x_envoy_origin_path clientrequesturi cs_uri "
             "originalrequesturiwithargs"},
    {Path, "uri path request_path url requesturl requesturi cs_uri_stem clientrequestpath resourcepath"},
    {Query, "args query_string query cs_uri_query requestquery"},
    {RequestLine, "request request_line"},
    {Host, "http_host authority requesthost x_host_header originalhost host clientrequesthost cs_host "
           "requestaddr vhost server_name"},
    {StatusCode,
     "status downstreamstatus response_code status_code response_status response.status sc_status "
     "edgeresponsestatus httpstatus"},
    {Elapsed, "duration latency"},
    {TimeTaken, "time_taken timetaken"},
    {Seconds, "request_time"},
    {Milliseconds, "duration_ms durationms latencies.request responselatency"},
    {UserAgent, "http_user_agent user_agent useragent clientrequestuseragent"},
    {Referer, "http_referer http_referrer referer referrer clientrequestreferer"},
    {Tenant, "tenant"},
    {Tier, "tier"},
    {Queued, "queuems"},
    {Logger, "logger"},
    {ServerAddress,
     "upstream_addr upstream_host upstream_local_address downstream_local_address server_addr "
     "realip_remote_addr s_ip serverip serviceaddr serviceurl originip edgeserverip serverrouted _"},
};

constexpr LogFormat headgateFormat{.name = "Headgate's own", .isHeadgate = true};
constexpr LogFormat envoyFormat{"Envoy's JSON", 1e-3};
constexpr LogFormat traefikFormat{"Traefik's JSON", 1e-9, true};
constexpr LogFormat kongFormat{"Kong's JSON"};
constexpr LogFormat cloudflareFormat{"Cloudflare's JSON"};
constexpr LogFormat cloudFrontFormat{"CloudFront's JSON"};
constexpr LogFormat apiGatewayFormat{.name = "the JSON of Amazon API Gateway", .hasPathTemplates = true};
constexpr LogFormat googleFormat{"the JSON of Google Cloud Logging"};
constexpr LogFormat azureFormat{"the JSON of Azure Application Gateway"};

/// Fields by which a line of JSON tells who wrote it.
constexpr std::pair<std::string_view, const LogFormat *> marksOfFormats[]{
    {"verdict", &headgateFormat},       {"start_time", &envoyFormat},
    {"response_code", &envoyFormat},    {"requestpath", &traefikFormat},
    {"started_at", &kongFormat},        {"clientrequestmethod", &cloudflareFormat},
    {"cs_uri_stem", &cloudFrontFormat}, {"resourcepath", &apiGatewayFormat},
    {"requesturl", &googleFormat},      {"httpstatus", &azureFormat},
};

const auto &meaningsByName()
{
    static const auto meanings = [] {
        std::unordered_map<std::string_view, FieldMeaning> all;
        for (auto [role, names] : namesOfRoles) {
            for (int rank = 0; !names.empty(); ++rank)
                all[takeUntil(names, ' ')] = {role, rank};
        }
        for (const auto &[name, format] : marksOfFormats)
            all[name].format = format;
        return all;
    }();
    return meanings;
}

} // namespace

FieldMeaning meaningOfField(std::string_view name, std::string &spare)
{
    // Traefik capitalises a header's name, which tells it from nginx's `request_length` and the like.
    if (name.size() > 8 && name.starts_with("request_") && name[8] != toLower(name[8]))
        return {.role = Header, .nameStart = 8};
    const std::size_t start = name.starts_with('@') || name.starts_with(':') ? 1 : 0;
    spare = name.substr(start);
    for (char &c : spare)
        c = c == '-' ? '_' : toLower(c);
    const std::string_view plain = spare;
    if (const auto known = meaningsByName().find(plain); known != meaningsByName().end())
        return known->second;
    if (plain.starts_with("x_"))
        return {.role = plain.starts_with("x_edge_") ? Unknown : Header, .nameStart = start};
    if (plain.starts_with("http_") && plain != "http_version")
        return {.role = Header, .nameStart = start + 5};
    if (plain.starts_with("cs(") && plain.ends_with(')'))
        return {.role = Header, .nameStart = start + 3, .nameSuffix = 1};
    if (plain.starts_with("cookie_"))
        return {.role = Cookie, .nameStart = start + 7};
    return {};
}

bool isWrapperOfFields(std::string_view name)
{
    return name == "request" || name == "httpRequest" || name == "properties";
}

} // namespace headgate
