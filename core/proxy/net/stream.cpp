#include "core/proxy/net/stream.h"

#include "core/proxy/net/platform.h"

#include <utility>

namespace headgate {

void Stream::setResetsOnClose(bool resets)
{
    if (std::exchange(m_resetsOnClose, resets) != resets)
        setAbortiveClose(descriptor(), resets);
}

} // namespace headgate
