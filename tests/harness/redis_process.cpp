#include "tests/harness/redis_process.h"

#include "core/base/text.h"
#include "tests/harness/fake_upstream.h"

namespace headgate {

RedisProcess::RedisProcess(const std::string &address, std::uint16_t port)
    : m_address(address), m_port(port == 0 ? freePort() : port),
      m_process("redis-server",
                {"--port", concat(m_port), "--bind", address, "--save", "", "--dir", m_folder.path("")})
{
    m_process.awaitLine("Ready to accept");
}

std::string RedisProcess::ask(const Arguments &command) const
{
    Arguments arguments{"-h", m_address, "-p", concat(m_port)};
    arguments.insert(arguments.end(), command.begin(), command.end());
    return std::string(trimmed(runProgram("redis-cli", arguments).out));
}

} // namespace headgate
