// Streams on Qt's sockets, for where there is no native transport.
#pragma once

#include "core/proxy/net/event_loop.h"

namespace headgate {

[[nodiscard]] StreamPtr adoptQtStream(EventLoop &loop, std::intptr_t descriptor);
[[nodiscard]] StreamPtr connectQtStream(EventLoop &loop, const Destination &destination);

} // namespace headgate
