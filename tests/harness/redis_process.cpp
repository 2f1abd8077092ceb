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

std::int64_t RedisProcess::callsOf(std::string_view command) const
{
    const std::string stats = ask({"INFO", "commandstats"});
    const std::size_t line = stats.find(concat("cmdstat_", command, ':'));
    return line == std::string::npos ? 0 : std::stoll(stats.substr(stats.find('=', line) + 1));
}

} // namespace headgate
