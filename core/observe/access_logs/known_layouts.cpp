#include "core/observe/access_logs/known_layouts.h"

namespace headgate {
namespace {

struct KnownLayout {
    LogFormat format;
    std::string_view layout; ///< As a `log_format`, with the names of `field_names.cpp`. `$_` is passed over.
};

constexpr KnownLayout layoutTable[]{
    {{"Istio's text log"},
     R"([$start_time] "$request" $status $_ $_ $_ "$_" $_ $_ $duration_ms $_ "$xff" "$user_agent" "$x_request_id" )"
     R"("$authority" "$_" $_ $_ $_ $client_and_port $_)"},
    {{"Istio's text log"}, // Before version 1.9.
     R"([$start_time] "$request" $status $_ "$_" "$_" $_ $_ $duration_ms $_ "$xff" "$user_agent" "$x_request_id" )"
     R"("$authority" "$_" $_ $_ $_ $client_and_port $_)"},
    {{"Envoy's text log"},
     R"([$start_time] "$request" $status $_ $_ $_ $duration_ms $_ "$xff" "$user_agent" "$x_request_id" "$authority" "$_")"},
    {{"the log of an AWS Application Load Balancer"},
     R"($_ $time $_ $client_and_port $_ $_ $_ $_ $status $_ $_ $_ "$request" "$user_agent" $_ $_ $_ "$_" "$_" "$_" $_ )"
     R"($start_time "$_")"},
    {{"the log of an AWS Application Load Balancer"}, // Without the fields that came later.
     R"($_ $time $_ $client_and_port $_ $_ $_ $_ $status $_ $_ $_ "$request" "$user_agent")"},
    {{"the log of an AWS Classic Load Balancer"},
     R"($start_time $_ $client_and_port $_ $_ $_ $_ $status $_ $_ $_ "$request" "$user_agent")"},
    {{.name = "Traefik's common log format", .logsSocketAsZero = true},
     R"($remote_addr - $remote_user [$start_time] "$request" $status $_ "$referer" "$user_agent" $_ "$_" "$_" )"
     R"(${duration_ms}ms)"},
};

} // namespace

std::span<const LogLayout> knownLayouts()
{
    static const auto layouts = [] {
        std::vector<LogLayout> all;
        for (const KnownLayout &known : layoutTable)
            all.push_back(*LogLayout::ofLogFormat(known.layout, known.format));
        return all;
    }();
    return layouts;
}

} // namespace headgate
