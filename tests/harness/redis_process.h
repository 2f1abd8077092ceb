// The system's redis-server, on a free loopback port for as long as this lives.
#pragma once

#include "tests/harness/child_process.h"
#include "tests/support/scratch_folder.h"

namespace headgate {

class RedisProcess {
public:
    RedisProcess();

    [[nodiscard]] std::string url() const { return "redis://127.0.0.1:" + std::to_string(m_port); }
    /// What redis-cli prints, trimmed.
    std::string ask(const Arguments &command) const;
    void signal(int number) { m_process.signal(number); }

private:
    ScratchFolder m_folder;
    std::uint16_t m_port;
    ChildProcess m_process;
};

} // namespace headgate
