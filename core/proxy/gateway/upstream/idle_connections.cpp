#include "core/proxy/gateway/upstream/idle_connections.h"

#include <algorithm>

namespace headgate {

bool IdleConnections::isEmpty() const
{
    return std::ranges::none_of(m_places,
                                [](const Idle &place) { return place.stream && !place.deadline.isDue(); });
}

StreamPtr IdleConnections::take(Stream::Listener &listener)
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

void IdleConnections::keep(StreamPtr stream, Duration timeout)
{
    constexpr std::size_t maxIdle = 1024;
    while (m_placesInUse > 0 && !m_places[m_placesInUse - 1].stream)
        --m_placesInUse;
    if (m_placesInUse == maxIdle)
        return;
    if (m_placesInUse == m_places.size())
        m_places.emplace_back(m_deadlines);
    Idle &place = m_places[m_placesInUse++];
    place.stream = std::move(stream);
    place.stream->setListener(place);
    place.stream->setPaused(false);
    place.deadline.set(timeout);
}

} // namespace headgate
