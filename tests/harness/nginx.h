// The system's nginx, serving on a free loopback port for as long as this lives.
#pragma once

#include "tests/harness/child_process.h"
#include "tests/support/scratch_folder.h"

namespace headgate {

class Nginx {
public:
    /// `server` is the inside of a server block, without `listen`.
    explicit Nginx(std::string_view server);

    [[nodiscard]] std::string url() const { return "http://127.0.0.1:" + std::to_string(m_port); }

private:
    ScratchFolder m_folder;
    std::uint16_t m_port;
    ChildProcess m_process;
};

} // namespace headgate
