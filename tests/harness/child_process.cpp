#include "tests/harness/child_process.h"

#include "core/base/text.h"
#include "tests/harness/wire.h"

#include <QDeadlineTimer>
#include <QProcess>

#include <sys/prctl.h>

#include <csignal>

namespace headgate {

ChildProcess::ChildProcess(const std::string &program, const Arguments &arguments, const std::string &folder)
    : m_process(std::make_unique<QProcess>())
{
    QStringList words;
    for (const std::string &argument : arguments)
        words.append(QString::fromStdString(argument));
    // Clients such as curl must reach loopback directly, whatever proxy the environment names.
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("no_proxy", "*");
    m_process->setProcessEnvironment(environment);
    m_process->setWorkingDirectory(QString::fromStdString(folder));
    m_process->setChildProcessModifier([] { prctl(PR_SET_PDEATHSIG, SIGKILL); });
    m_process->start(QString::fromStdString(program), words);
    if (!m_process->waitForStarted())
        throw std::runtime_error(
            concat("cannot run ", program, ": ", m_process->errorString().toStdString()));
}

ChildProcess::~ChildProcess()
{
    m_process->kill();
    m_process->waitForFinished();
}

void ChildProcess::gather()
{
    const std::string out = m_process->readAllStandardOutput().toStdString();
    const std::string errors = m_process->readAllStandardError().toStdString();
    m_result.out += out;
    m_result.errors += errors;
    m_unsearched += out + errors;
}

std::string ChildProcess::awaitLine(std::string_view part)
{
    for (const QDeadlineTimer deadline(testTimeout); !deadline.hasExpired();
         m_process->waitForReadyRead(20)) {
        gather();
        const std::size_t found = m_unsearched.find(part);
        if (const std::size_t end = m_unsearched.find('\n', found); end != std::string::npos) {
            const std::size_t start = m_unsearched.rfind('\n', found) + 1;
            std::string line = m_unsearched.substr(start, end - start);
            m_unsearched.erase(start, end + 1 - start);
            return line;
        }
        if (m_process->state() == QProcess::NotRunning)
            break;
    }
    throw std::runtime_error(
        concat("no line holds ", inQuotes(part), " in: ", m_result.out, m_result.errors));
}

std::uint16_t ChildProcess::awaitListening()
{
    const std::string line = awaitLine("listening on");
    return std::stoi(line.substr(line.rfind(':') + 1));
}

void ChildProcess::signal(int number)
{
    if (const auto id = static_cast<pid_t>(m_process->processId()); id > 0)
        kill(id, number);
}

Finished ChildProcess::finish()
{
    if (m_process->state() != QProcess::NotRunning && !m_process->waitForFinished(testTimeout / 1ms))
        throw std::runtime_error(m_process->program().toStdString() + " did not end");
    gather();
    m_result.exitCode = m_process->exitStatus() == QProcess::NormalExit ? m_process->exitCode() : -1;
    return m_result;
}

Finished runProgram(const std::string &program, const Arguments &arguments, const std::string &folder)
{
    return ChildProcess(program, arguments, folder).finish();
}

} // namespace headgate
