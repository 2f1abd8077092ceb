#include "tests/harness/nginx.h"

#include "core/base/text.h"
#include "tests/harness/fake_upstream.h"

#include <QFile>

namespace headgate {
namespace {

std::string configuration(std::uint16_t port, std::string_view server, std::string_view http)
{
    std::string text = "daemon off; master_process off; pid nginx.pid; error_log stderr notice; events {}\n"
                       "http { access_log off;\n";
    for (const char *kind : {"client_body", "proxy", "fastcgi", "uwsgi", "scgi"})
        append(text, kind, "_temp_path temp;\n");
    append(text, "server { listen ADDRESS;\n", server, "\n}\n", http, "\n}\n");
    return QByteArray::fromStdString(text)
        .replace("ADDRESS", concat("127.0.0.1:", port).c_str())
        .toStdString();
}

} // namespace

// Debian installs it outside an ordinary user's PATH.
Nginx::Nginx(std::string_view server, std::string_view http)
    : m_port(freePort()), m_process(QFile::exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : "nginx",
                                    {"-p", m_folder.path(""), "-e", "stderr", "-c",
                                     m_folder.write("nginx.conf", configuration(m_port, server, http))})
{
    // It names its event method once its sockets are listening.
    m_process.awaitLine("event method");
}

} // namespace headgate
