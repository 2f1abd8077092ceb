// A program that a test runs, and that ends with the test. Owned by the test's thread.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

class QProcess;

namespace headgate {

using Arguments = std::vector<std::string>;

struct Finished {
    int exitCode = 0; ///< Negative if a signal ended the program.
    std::string out;
    std::string errors;
};

class ChildProcess {
public:
    /// Throws if the program is not installed.
    ChildProcess(const std::string &program, const Arguments &arguments, const std::string &folder = {});
    ~ChildProcess();

    /// Waits for a line that holds `part`, on either stream, and returns it. No line is returned twice.
    std::string awaitLine(std::string_view part);
    /// For `headgatectl serve`: waits until it accepts, and returns the port of its last listener.
    std::uint16_t awaitListening();
    void signal(int number);
    Finished finish();

private:
    void gather();

    std::unique_ptr<QProcess> m_process;
    Finished m_result;
    std::string m_unsearched;
};

Finished runProgram(const std::string &program, const Arguments &arguments, const std::string &folder = {});

} // namespace headgate
