// Lines of access logs, each with the entry that it gives or the reason that it is skipped.
#pragma once

#include "core/base/text.h"

#include <vector>

namespace headgate {

struct Sample {
    const char *name;
    const char *line;
    const char *outcome;
    const char *caveat = "";
};

// The real servers wrote the first five.
inline const std::vector<Sample> readableSamples{
    {"nginx main",
     R"(127.0.0.1 - ann lee [25/Dec/2026:10:12:38 +0530] "GET /a?x=1 HTTP/1.1" 200 2 )"
     R"("http://example.com/" "say \x22hi\x22 \x5C \xC3\xA9" "203.0.113.9, 10.0.0.1")",
     "2026-12-25T04:42:38.000Z 127.0.0.1 GET <> /a?x=1 200 | Referer: http://example.com/ | "
     R"(User-Agent: say "hi" \ é | X-Forwarded-For: 203.0.113.9, 10.0.0.1)",
     "whole seconds"},
    {"nginx, absolute target",
     R"(127.0.0.1 - - [25/Dec/2026:10:12:38 +0530] "POST http://api.example.com/b\x22c HTTP/1.1" )"
     R"(200 2 "-" "curl/7.88.1" "-")",
     R"(2026-12-25T04:42:38.000Z 127.0.0.1 POST <api.example.com> /b"c 200 | User-Agent: curl/7.88.1)",
     "combined"},
    {"nginx JSON",
     R"({"msec":"1798173758.636","time_local":"25/Dec/2026:10:12:38 +0530",)"
     R"("remote_addr":"127.0.0.1","request":"GET /a?x=1 HTTP/1.1","status":200,"request_length":210,)"
     R"("request_time":0.000,"host":"127.0.0.1","http_referer":"http://example.com/",)"
     R"("http_user_agent":"say \"hi\" \\ é","http_x_api_key":"k1"})",
     "2026-12-25T04:42:38.636Z 127.0.0.1 GET <127.0.0.1> /a?x=1 200 0us | x-api-key: k1 | "
     R"(Referer: http://example.com/ | User-Agent: say "hi" \ é)",
     "nginx's field names"},
    {"HAProxy",
     "<134>Dec 25 04:42:38 haproxy[32082]: 127.0.0.1:41560 [25/Dec/2026:04:42:38.725] web app/one "
     R"(0/0/0/5/5 200 124 - - ---- 1/1/0/0/0 0/0 {say #22hi#22 \ #C3#A9} "GET /a?x=1 HTTP/1.1")",
     "2026-12-25T04:42:38.725Z 127.0.0.1 GET <> /a?x=1 200 5000us", "read as UTC. HAProxy logs captured"},
    {"Caddy",
     R"({"level":"info","ts":1798173758.8145392,"logger":"http.log.access.log0","msg":"handled )"
     R"(request","request":{"remote_ip":"127.0.0.1","remote_port":"55848","proto":"HTTP/1.1",)"
     R"("method":"GET","host":"127.0.0.1:38019","uri":"/a?x=1","headers":{"Authorization":[],)"
     R"("User-Agent":["say \"hi\" \\ é"],"Accept":["*/*"],"Referer":["http://example.com/"],)"
     R"("X-Forwarded-For":["203.0.113.9, 10.0.0.1"],"X-Api-Key":["k1"]}},"user_id":"",)"
     R"("duration":0.000038007,"size":2,"status":200,"resp_headers":{"Server":["Caddy"],)"
     R"("Content-Type":["text/plain; charset=utf-8"]}})",
     "2026-12-25T04:42:38.814Z 127.0.0.1 GET <127.0.0.1:38019> /a?x=1 200 38us | User-Agent: say "
     R"("hi" \ é | Accept: */* | Referer: http://example.com/ | X-Forwarded-For: 203.0.113.9, )"
     "10.0.0.1 | X-Api-Key: k1",
     "Caddy"},
    {"common", R"(2001:db8::1 id ann [15/Jan/2027:04:00:00 -0800] "GET /ws HTTP/1.1" 101 -)",
     "2027-01-15T12:00:00.000Z 2001:db8::1 GET <> /ws 101 websocket", "common"},
    {"virtual host",
     R"(example.com:443 192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET / HTTP/1.1" 200 2 "-" "a )"
     R"(\"b\" \\")",
     R"(2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com:443> / 200 | User-Agent: a "b" \)", "combined"},
    {"virtual host by address",
     R"(10.0.0.1:80 192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET / HTTP/1.1" 200 2)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <10.0.0.1:80> / 200", "common"},
    {"forwarded addresses first",
     R"(203.0.113.9, 192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET / HTTP/1.1" 200 2)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 200 | X-Forwarded-For: 203.0.113.9", "common"},
    {"syslog, and a field of its own",
     R"(Jan 15 12:00:00 10.0.0.1 nginx[7]: 192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET / )"
     R"(HTTP/1.1" 200 2 "-" "-" "0.003")",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 200", "combined"},
    {"nginx JSON without escape=json",
     R"({"msec":"1798173758.636","remote_addr":"192.0.2.1","request":"GET / HTTP/1.1","status":200,)"
     R"("http_user_agent":"\x22\xC3\xA9\\x41"})",
     R"(2026-12-25T04:42:38.636Z 192.0.2.1 GET <> / 200 | User-Agent: "é\x41)"},
    {"JSON behind a prefix",
     R"(web-1  | {"msec":"1798173758.636","remote_addr":"192.0.2.1","request":"GET / HTTP/1.1","status":200})",
     "2026-12-25T04:42:38.636Z 192.0.2.1 GET <> / 200"},
    {"Docker's file",
     R"({"log":"192.0.2.1 - - [15/Jan/2027:12:00:00 +0000] \"GET / HTTP/1.1\" 200 2\n","stream":"stdout"})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 200"},
    {"a time as a prefix",
     R"(2027-01-15T12:00:00.123456789Z 192.0.2.1 - - [15/Jan/2027:12:00:00 +0000] "GET / HTTP/1.1" 200 2)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 200"},
    {"a pod as a prefix",
     R"([pod/web-1/nginx] 192.0.2.1 - - [15/Jan/2027:12:00:00 +0000] "GET / HTTP/1.1" 200 2)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 200"},
    {"absolute target without a path",
     R"(192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET http://ann@example.com?a HTTP/1.1" 200 2)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com> /?a 200", "common"},
    {"bare HAProxy, unanswered",
     "2001:db8::1:5100 [15/Jan/2027:12:00:00.000] web~ app/one 0/0/0/-1/+7 -1 +0 - - CD-- "
     R"(1/1/0/0/0 0/0 "GET https://example.com/a#22 HTTP/2.0")",
     R"(2027-01-15T12:00:00.000Z 2001:db8::1 GET <example.com> /a" 0)", "HAProxy"},
    {"Caddy logs the end",
     R"({"ts":1800014402.5,"request":{"remote_addr":"192.0.2.1:5100","method":"GET","uri":"/",)"
     R"("headers":{"Cookie":["REDACTED"],"Upgrade":["websocket"]}},"duration":2.5,"status":403})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 403 2500000us websocket | Upgrade: websocket", "Caddy"},
    {"Envoy",
     R"({"start_time":"2027-01-15T12:00:00.000Z","method":"GET","path":"/ws",)"
     R"("authority":"example.com","response_code":101,"duration":1500,)"
     R"("downstream_remote_address":"[2001:db8::1]:5100","user_agent":"curl","x_forwarded_for":null})",
     "2027-01-15T12:00:00.000Z 2001:db8::1 GET <example.com> /ws 101 1500000us websocket | "
     "User-Agent: curl",
     "Envoy"},
    {"Envoy without a peer",
     R"({"start_time":"2027-01-15T12:00:00.000Z",":method":"GET","x-envoy-origin-path":"/",)"
     R"("response_code":"200","duration":"4","x-forwarded-for":"203.0.113.9, 10.0.0.1",)"
     R"("user-agent":"-"})",
     "2027-01-15T12:00:00.000Z 10.0.0.1 GET <> / 200 4000us | X-Forwarded-For: 203.0.113.9, "
     "10.0.0.1",
     "Envoy"},
    {"Traefik",
     R"({"ClientAddr":"10.0.0.1:5100","ClientHost":"203.0.113.9","DownstreamStatus":429,)"
     R"("Duration":2500000,"OriginStatus":0,"RequestAddr":"example.com:443",)"
     R"("RequestHost":"example.com","RequestMethod":"GET","RequestPath":"/a?b=1",)"
     R"("StartUTC":"2027-01-15T12:00:00.000000123Z","downstream_Content-Type":"text/plain",)"
     R"("request_Authorization":"REDACTED","request_X-Api-Key":"k1","time":"2027-01-15T12:00:09Z"})",
     "2027-01-15T12:00:00.000Z 10.0.0.1 GET <example.com> /a?b=1 429 2500us | X-Api-Key: k1 | "
     "X-Forwarded-For: 203.0.113.9",
     "Traefik"},
    {"JSON without a zone",
     R"({"@timestamp":"2027-01-15 12:00:03","remote_addr":"192.0.2.1","request_method":"GET",)"
     R"("uri":"/a","args":"b=1","request_time":"3.001","status":"200"})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /a?b=1 200 3001000us", "read as UTC"},
    {"forwarded addresses first, in quotes",
     R"("203.0.113.9" 10.0.0.5 - - [15/Jan/2027:12:00:00 +0000] "GET / HTTP/1.1" 200 2)",
     "2027-01-15T12:00:00.000Z 10.0.0.5 GET <> / 200 | X-Forwarded-For: 203.0.113.9", "unusual place"},
    {"forwarded addresses later",
     R"(10.0.0.5 - - [15/Jan/2027:12:00:00 +0000] "GET / HTTP/1.1" 200 2 "-" "-" 0.004 10.0.0.7 xff="203.0.113.9, 10.0.0.1" x)",
     "2027-01-15T12:00:00.000Z 10.0.0.5 GET <> / 200 | X-Forwarded-For: 203.0.113.9, 10.0.0.1",
     "unusual place"},
    {"an upstream's address",
     R"(10.0.0.5 - - [15/Jan/2027:12:00:00 +0000] "GET / HTTP/1.1" 200 2 "-" "-" "10.0.0.7:80")",
     "2027-01-15T12:00:00.000Z 10.0.0.5 GET <> / 200"},
    {"Application Load Balancer",
     R"(h2 2027-01-15T12:00:01.500000Z app/web/1f 2001:db8::1:5100 10.0.0.7:80 0.001 1.498 0.001 404 404 34 366 )"
     R"("GET https://example.com:443/a?b=1 HTTP/2.0" "my app" AES TLSv1.2 arn:aws:x "Root=1" "example.com" "-" 0 )"
     R"(2027-01-15T12:00:00.000000Z "forward" "-" "-" "10.0.0.7:80" "404" "-" "-" TID_1)",
     "2027-01-15T12:00:00.000Z 2001:db8::1 GET <example.com:443> /a?b=1 404 1500000us | User-Agent: my app",
     "Application Load"},
    {"Classic Load Balancer",
     R"(2027-01-15T12:00:00.000000Z web 192.0.2.1:5100 - -1 -1 -1 503 0 0 0 "POST http://example.com:80/ HTTP/1.1" "-" - -)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 POST <example.com:80> / 503", "Classic"},
    {"IIS",
     "#Software: IIS\n#Fields: date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) "
     "sc-status time-taken\n"
     "2027-01-15 12:00:02 198.51.100.80 GET /a b=1 192.0.2.1 curl/8 200 2000",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /a?b=1 200 2000000us | User-Agent: curl/8", "W3C"},
    {"CloudFront",
     "#Version: 1.0\n#Fields: date time x-edge-location c-ip cs-method cs(Host) cs-uri-stem sc-status "
     "cs(User-Agent) "
     "cs-uri-query x-host-header time-taken x-forwarded-for\n"
     "2027-01-15\t12:00:00\tFRA2\t192.0.2.1\tGET\td1.cloudfront.net\t/"
     "a\t000\tmy%20app\t-\texample.com\t0.002\t-",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com> /a 0 2000us | Host: d1.cloudfront.net | "
     "User-Agent: my app",
     "W3C"},
    {"Envoy's text",
     R"([2027-01-15T12:00:00.000Z] "POST /a HTTP/2" 204 - 154 0 226 100 "192.0.2.1" "app" "id" "example.com" "10.0.2.1:80")",
     "2027-01-15T12:00:00.000Z 192.0.2.1 POST <example.com> /a 204 226000us | x-request-id: id | User-Agent: "
     "app | X-Forwarded-For: 192.0.2.1",
     "Envoy's text"},
    {"Istio",
     R"([2027-01-15T12:00:00.000Z] "GET /a HTTP/1.1" 503 UF upstream_reset{failure} - "TLS error: 1" 0 91 4 - "203.0.113.9,10.0.0.1" "-" "-" )"
     R"("example.com" "10.0.0.7:80" inbound|80|| - 10.0.0.7:80 10.0.0.2:5100 - default)",
     "2027-01-15T12:00:00.000Z 10.0.0.2 GET <example.com> /a 503 4000us | X-Forwarded-For: "
     "203.0.113.9,10.0.0.1",
     "Istio"},
    {"Traefik's text, of a socket",
     R"(192.0.2.1 - - [15/Jan/2027:12:00:00 +0000] "GET /ws HTTP/1.1" 0 0 "-" "-" 7 "web@file" "http://10.0.0.7:80" 9000ms)",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /ws 101 9000000us websocket", "Traefik"},
    {"Traefik's JSON, of a socket",
     R"({"ClientAddr":"192.0.2.1:5100","ClientHost":"192.0.2.1","DownstreamStatus":0,"RequestMethod":"GET","RequestPath":"/ws","StartUTC":"2027-01-15T12:00:00Z"})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /ws 101 websocket", "Traefik"},
    {"Caddy's console",
     "2027/01/15 12:00:01.000\t\x1b[34mINFO\x1b[0m\thttp.log.access\thandled request\t"
     R"({"request": {"remote_ip": "192.0.2.1", "method": "GET", "uri": "/a"}, "duration": 1, "status": 200})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /a 200 1000000us", "Caddy"},
    {"Envoy's text behind a pod and a time",
     R"([pod/a/envoy] 2027-01-15T12:00:09.1Z [2027-01-15T12:00:00.000Z] "GET /a HTTP/2" 204 - 1 0 2 1 "192.0.2.1" "-" "-" "-" "-")",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /a 204 2000us | X-Forwarded-For: 192.0.2.1"},
    {"IIS behind two proxies",
     "#Fields: date time c-ip cs-method cs-uri-stem X-Forwarded-For\n2027-01-15 12:00:00 10.0.0.2 GET /a "
     "192.0.2.1,+10.0.0.3",
     "2027-01-15T12:00:00.000Z 10.0.0.2 GET <> /a 0 | X-Forwarded-For: 192.0.2.1, 10.0.0.3"},
    {"Cloudflare",
     R"({"ClientIP":"192.0.2.1","ClientRequestHost":"example.com","ClientRequestMethod":"GET","ClientRequestURI":"/a?b=1",)"
     R"("EdgeStartTimestamp":1800014400000000000,"EdgeEndTimestamp":1800014400500000000,"EdgeResponseStatus":200,"RequestHeaders":{"x-key":"k"}})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com> /a?b=1 200 500000us | x-key: k", "Cloudflare"},
    {"Kong",
     R"({"request":{"method":"GET","uri":"/a","url":"http://b/a","headers":{"host":"example.com"}},"service":{"host":"inner"},)"
     R"("response":{"status":429,"headers":{"via":"kong"}},"latencies":{"request":4,"kong":1},"client_ip":"192.0.2.1","started_at":1800014400000})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com> /a 429 4000us | host: example.com", "Kong"},
    {"Google Cloud",
     R"({"httpRequest":{"requestMethod":"GET","requestUrl":"https://example.com/a","status":200,"remoteIp":"192.0.2.1","latency":"0.5s"},)"
     R"("timestamp":"2027-01-15T12:00:00.5Z"})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com> /a 200 500000us", "Google"},
    {"Azure",
     R"({"timeStamp":"2027-01-15T12:00:00+00:00","properties":{"clientIP":"192.0.2.1","httpMethod":"GET","originalRequestUriWithArgs":"/a?b=1",)"
     R"("requestUri":"/a","httpStatus":200,"timeTaken":0.034,"originalHost":"example.com","host":"10.0.0.7"}})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <example.com> /a?b=1 200 34000us", "Azure"},
    {"API Gateway",
     R"({"ip":"192.0.2.1","requestTime":"15/Jan/2027:12:00:00 +0000","httpMethod":"GET","resourcePath":"/a","status":"200"})",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /a 200", "API Gateway"},
};

inline const std::vector<Sample> unreadableSamples{
    {"noise", "token=secret", "the line is in no known access log format"},
    {"nginx, bad request",
     R"(127.0.0.1 - - [25/Dec/2026:10:12:38 +0530] "b@d x / HTTP/1.1" 400 157 "-" "-" "-")",
     "the line has no HTTP method and path"},
    {"HAProxy, bad request",
     "<134>Dec 25 04:42:38 haproxy[32082]: 127.0.0.1:41562 [25/Dec/2026:04:42:38.758] web "
     R"(web/<NOSRV> -1/-1/-1/-1/0 400 0 - - PR-- 1/1/0/0/0 0/0 "<BADREQ>")",
     "the line has no HTTP method and path"},
    {"no such day", R"(192.0.2.1 - - [30/Feb/2027:04:00:00 +0000] "GET / HTTP/1.1" 200 2)",
     "the time cannot be read"},
    {"name for an address", R"(example.com - - [15/Jan/2027:04:00:00 -0800] "GET / HTTP/1.1" 200 2)",
     "the line has no IP address for the client"},
    {"cut in the query", R"(192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET /?token=secr)",
     "the line is cut short"},
    {"cut in the status", R"(192.0.2.1 - - [15/Jan/2027:04:00:00 -0800] "GET / HTTP/1.1" 20)",
     "the line is cut short"},
    {"Envoy's text without an address",
     R"([2027-01-15T12:00:00.000Z] "GET / HTTP/2" 204 - 1 0 2 1 "-" "app" "id" "example.com" "10.0.2.1:80")",
     "the line has no IP address for the client"},
    {"a W3C header without a client", "#Fields: date time cs-method cs-uri-stem",
     "the #Fields line has no client address, such as c-ip"},
    {"Caddy's error log",
     R"({"ts":1800014400.5,"logger":"http.log.error","request":{"remote_ip":"192.0.2.1","method":"GET","uri":"/"},"status":502})",
     "the line is from another log of Caddy than its access log"},
    {"a template for a path",
     R"({"ip":"192.0.2.1","requestTime":"15/Jan/2027:12:00:00 +0000","httpMethod":"GET","resourcePath":"/{proxy+}"})",
     "the line has a template in place of the path; log $context.path as path"},
    {"cut JSON", R"({"uri":"/?token=secr)", "the line is not well-formed JSON"},
    {"JSON of another kind", R"({"level":"info","ts":1800014400.5,"msg":"serving"})",
     "the line has no HTTP method and path"},
};

/// A log format, a line, and what it gives.
inline const std::vector<std::array<const char *, 3>> statedFormats{
    {R"(log_format timed escape=default '$time_local $http_x_forwarded_for $remote_addr '  "$upstream_addr $request_method $scheme://$host$request_uri" ' $status key="$http_x_api_key" $cookie_sid ${request_time}s';)",
     R"(15/Jan/2027:12:00:02 +0000 203.0.113.9, 10.0.0.1 10.0.0.5 10.0.0.7:80, 10.0.0.8:80 : 10.0.0.9:80 GET https://example.com/a?b=1 200 key="a \x22b\x22" s1 2.000s)",
     R"(2027-01-15T12:00:00.000Z 10.0.0.5 GET <example.com> /a?b=1 200 2000000us | x-api-key: a "b" | Cookie: sid=s1 | X-Forwarded-For: 203.0.113.9, 10.0.0.1)"},
    {R"({"when":"$msec","who":"$remote_addr","what":"$request_method $uri$is_args$args","agent":"$http_user_agent"})",
     R"({"when":"1800014400.000","who":"192.0.2.1","what":"GET /a?b","agent":"a\",\"b"})",
     R"(2027-01-15T12:00:00.000Z 192.0.2.1 GET <> /a?b 0 | User-Agent: a","b)"},
    {R"($time_iso8601\t$remote_addr\t$request)", "2027-01-15T12:00:00Z\t192.0.2.1\tGET / HTTP/1.1",
     "2027-01-15T12:00:00.000Z 192.0.2.1 GET <> / 0"},
    {"$msec|$remote_addr|$request", "1800014400 192.0.2.1",
     "1: the line does not fit the log format that was given;"},
};

/// One of its strings could be taken for its end.
inline std::string objectWithBraces(int i)
{
    return concat(R"({"msec":)", 1800014400 + i,
                  R"(,"remote_addr":"192.0.2.1","note":"}\"{","request":"GET /)", i, R"( HTTP/1.1"})");
}

} // namespace headgate
