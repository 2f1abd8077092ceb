#include "tests/harness/redis_process.h"

#include "core/base/text.h"
#include "tests/harness/fake_upstream.h"

namespace headgate {

RedisProcess::RedisProcess()
    : m_port(freePort()), m_process("redis-server", {"--port", concat(m_port), "--bind", "127.0.0.1",
                                                     "--save", "", "--dir", m_folder.path("")})
{
    m_process.awaitLine("Ready to accept");
}

std::string RedisProcess::ask(const Arguments &command) const
{
    Arguments arguments{"-p", concat(m_port)};
    arguments.insert(arguments.end(), command.begin(), command.end());
    return std::string(trimmed(runProgram("redis-cli", arguments).out));
}

} // namespace headgate
