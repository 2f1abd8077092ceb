// While it lives, no file grows beyond a size, in this process and in those that it starts meanwhile.
#pragma once

#include <sys/resource.h>

#include <csignal>

namespace headgate {

class FullDisk {
public:
    explicit FullDisk(rlim_t largestFile)
    {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &m_usual);
        const rlimit full{largestFile, m_usual.rlim_max};
        setrlimit(RLIMIT_FSIZE, &full);
    }
    FullDisk(const FullDisk &) = delete;
    FullDisk &operator=(const FullDisk &) = delete;
    ~FullDisk() { setrlimit(RLIMIT_FSIZE, &m_usual); }

private:
    rlimit m_usual{};
};

} // namespace headgate
