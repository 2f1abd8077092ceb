// The system's nginx, serving on a free loopback port for as long as this lives.
#pragma once

#include "tests/harness/child_process.h"
#include "tests/support/scratch_folder.h"

namespace headgate {

class Nginx {
public:
    /// `server` is the inside of a server block, without `listen`. `http` follows that block, and in it
    /// `ADDRESS` stands for what further servers listen on.
    explicit Nginx(std::string_view server, std::string_view http = {});

    [[nodiscard]] std::string url() const { return "http://127.0.0.1:" + std::to_string(m_port); }
    [[nodiscard]] std::uint16_t port() const { return m_port; }
    [[nodiscard]] std::string configurationFile() const { return m_folder.path("nginx.conf"); }

private:
    ScratchFolder m_folder;
    std::uint16_t m_port;
    ChildProcess m_process;
};

} // namespace headgate
