#include "core/proxy/gateway/upstream/upstream_pool.h"

namespace headgate {

UpstreamPool::UpstreamPool(EventLoop &loop, UpstreamConfig config, const Timeouts &timeouts)
    : m_loop(loop), m_config(std::move(config)), m_timeouts(timeouts)
{
}

UpstreamPool::~UpstreamPool() = default;

StreamPtr UpstreamPool::takeIdle(Stream::Listener &listener)
{
    while (m_placesInUse > 0) {
        Idle &place = m_places[--m_placesInUse];
        // When the machine wakes from sleep, a request can come before the loop has looked at the time.
        if (place.deadline.isDue())
            place.stream.reset();
        place.deadline.cancel();
        if (place.stream) {
            place.stream->setListener(listener);
            return std::move(place.stream);
        }
    }
    return nullptr;
}

StreamPtr UpstreamPool::dial(Stream::Listener &listener)
{
    return m_loop.connect(m_config.destination, listener);
}

void UpstreamPool::keep(StreamPtr stream)
{
    constexpr std::size_t maxIdle = 1024;
    while (m_placesInUse > 0 && !m_places[m_placesInUse - 1].stream)
        --m_placesInUse;
    if (m_placesInUse == maxIdle)
        return;
    if (m_placesInUse == m_places.size())
        m_places.emplace_back(m_loop.deadlines());
    Idle &place = m_places[m_placesInUse++];
    place.stream = std::move(stream);
    place.stream->setListener(place);
    place.stream->setPaused(false);
    place.deadline.set(m_timeouts.upstreamIdle);
}

} // namespace headgate
