// The system's redis-server, on a free loopback port for as long as this lives.
#pragma once

#include "tests/harness/child_process.h"
#include "tests/support/scratch_folder.h"

namespace headgate {

class RedisProcess {
public:
    /// With no port, it takes a free one.
    explicit RedisProcess(const std::string &address = "127.0.0.1", std::uint16_t port = 0);

    [[nodiscard]] std::string url() const { return "redis://" + m_address + ':' + std::to_string(m_port); }
    [[nodiscard]] std::uint16_t port() const { return m_port; }
    /// What redis-cli prints, trimmed.
    std::string ask(const Arguments &command) const;
    /// How often Redis has run a command, whose name is in lower case.
    [[nodiscard]] std::int64_t callsOf(std::string_view command) const;
    void signal(int number) { m_process.signal(number); }

private:
    ScratchFolder m_folder;
    std::string m_address;
    std::uint16_t m_port;
    ChildProcess m_process;
};

} // namespace headgate
