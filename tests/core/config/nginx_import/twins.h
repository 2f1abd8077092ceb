// The real nginx, and beside it a gateway under the import of its configuration.
#pragma once

#include "core/base/text.h"
#include "core/config/document/yaml.h"
#include "core/config/nginx_import/nginx_import.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_reader.h"
#include "tests/harness/fake_upstream.h"
#include "tests/harness/nginx.h"
#include "tests/harness/test_gateway.h"
#include "tests/support/testing.h"

#include <QRegularExpression>

namespace headgate {

/// A token a minute, so that none returns while a test runs.
inline std::string zone(std::string_view name, std::string_view key = "$binary_remote_addr")
{
    return concat("limit_req_zone ", key, " zone=", name, ":1m rate=1r/m;\n");
}

/// `PASS` stands for forwarding, and `LIMIT(a 2)` for that under the zone `a` with a burst of 2.
inline std::string expanded(const std::string &text, const FakeUpstream &upstream)
{
    return QString::fromStdString(text)
        .replace(QRegularExpression(R"(LIMIT\((\w+) (\d+)\))"), R"(limit_req zone=\1 burst=\2 nodelay; PASS)")
        .replace("PASS", concat("proxy_pass ", upstream.url(), ';').c_str())
        .toStdString();
}

inline std::string rulesOf(const Nginx &nginx)
{
    Node policy = must(importNginx(nginx.configurationFile())).policy;
    if (const std::vector<Error> warnings = lint(must(readPolicy(policy))); !warnings.empty())
        throw std::runtime_error(warnings[0].text());
    policy.remove("version");
    return writeYaml(policy);
}

/// nginx, and a gateway under the import of its configuration.
struct Twins {
    Twins(const std::string &server, const std::string &http)
        : nginx(expanded(server, upstream), expanded(http, upstream)),
          gateway({.upstream = upstream.url(), .policy = rulesOf(nginx)})
    {
    }

    FakeUpstream upstream;
    Nginx nginx;
    TestGateway gateway;
};

inline Result<Import> importOf(std::string_view text, std::string_view server = {})
{
    return importNginx(ScratchFolder().write("site.conf", text), server);
}

inline std::string notesOf(const Import &imported)
{
    std::string text;
    for (const ImportNote &note : imported.notes)
        append(text, note.text(), '\n');
    return text;
}

} // namespace headgate
