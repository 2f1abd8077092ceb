#include "tests/harness/nginx.h"

#include "core/base/text.h"
#include "tests/harness/fake_upstream.h"

#include <QFile>

namespace headgate {
namespace {

std::string configuration(std::uint16_t port, std::string_view server)
{
    std::string text = "daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}\n"
                       "http { access_log off;\n";
    for (const char *kind : {"client_body", "proxy", "fastcgi", "uwsgi", "scgi"})
        append(text, kind, "_temp_path temp;\n");
    return concat(text, "server { listen 127.0.0.1:", port, ";\n", server, "\n} }\n");
}

} // namespace

// Debian installs it outside an ordinary user's PATH.
Nginx::Nginx(std::string_view server)
    : m_port(freePort()), m_process(QFile::exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx",
                                    {"-p", m_folder.path(""), "-e", "stderr", "-c",
                                     m_folder.write("nginx.conf", configuration(m_port, server))})
{
    // It names its event method once its sockets are listening.
    m_process.awaitLine("event method");
}

} // namespace headgate
