// Plain TCP streams on bare descriptors: one system call to read, one to write, and no buffer when idle.
#pragma once

#include "core/proxy/net/event_loop.h"
#include "core/proxy/net/linux/epoll_dispatcher.h"

namespace headgate {

/// `descriptor` is connected.
[[nodiscard]] StreamPtr adoptDescriptor(EventLoop &loop, EpollDispatcher &dispatcher, int descriptor);
[[nodiscard]] StreamPtr connectDescriptor(EventLoop &loop, EpollDispatcher &dispatcher,
                                          const Destination &destination);

} // namespace headgate
