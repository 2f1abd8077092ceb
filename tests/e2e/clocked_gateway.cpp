// `headgatectl serve` on a wall clock that a test sets: it is ahead of the system's by the milliseconds in
// the file that CLOCK_FILE names.
#include "app/commands/commands.h"
#include "core/base/clock.h"
#include "core/base/text.h"
#include "core/config/storage/files.h"
#include "core/proxy/net/platform.h"

#include <QCoreApplication>

using namespace headgate;

namespace {

class FileClock final : public Clock {
public:
    [[nodiscard]] Instant now() const override { return systemClock().now(); }
    [[nodiscard]] WallTime wallTime() const override
    {
        const Result<std::string> offset = readFile(m_path);
        return systemClock().wallTime() + parseInteger(offset ? *offset : "").value_or(0) * 1ms;
    }

private:
    std::string m_path = qEnvironmentVariable("CLOCK_FILE").toStdString();
};

} // namespace

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const FileClock clock;
    return serveBy(clock, QCoreApplication::arguments().mid(2));
}
