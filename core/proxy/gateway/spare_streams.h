// Client streams between two requests, with the memory that they grew. Owned by one network thread.
#pragma once

#include "core/proxy/net/task.h"

#include <vector>

namespace headgate {

class Worker;

/// With these, an idle connection needs no stream of its own.
template <typename Stream>
class SpareStreams {
public:
    SpareStreams(Worker &worker, std::size_t maxSpare) : m_worker(worker), m_maxSpare(maxSpare) {}

    [[nodiscard]] TaskPtr<Stream> take()
    {
        if (m_spare.empty())
            return TaskPtr<Stream>(new Stream(m_worker));
        TaskPtr<Stream> stream = std::move(m_spare.back());
        m_spare.pop_back();
        return stream;
    }

    void recycle(TaskPtr<Stream> stream)
    {
        stream->release();
        if (m_spare.size() < m_maxSpare)
            m_spare.push_back(std::move(stream));
    }

private:
    Worker &m_worker;
    std::size_t m_maxSpare;
    std::vector<TaskPtr<Stream>> m_spare;
};

} // namespace headgate
