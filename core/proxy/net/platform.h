// What sockets, clocks and memory need of the operating system. Each system has one file that implements it.
#pragma once

#include "core/base/clock.h"
#include "core/proxy/net/stream.h"

#include <functional>

class QAbstractEventDispatcher;

namespace headgate {

struct Destination;

/// A cheaper way to wait for sockets than Qt's own, which polls every descriptor on every turn.
class NativeTransport {
public:
    virtual ~NativeTransport() = default;

    /// For the thread that will use this. That thread then owns the dispatcher, and this with it.
    [[nodiscard]] virtual QAbstractEventDispatcher *dispatcher() = 0;
    /// `action` runs after each batch of events, before the thread waits again.
    virtual void setEndOfTurn(std::function<void()> action) = 0;

    [[nodiscard]] virtual StreamPtr adopt(EventLoop &loop, std::intptr_t descriptor) = 0;
    [[nodiscard]] virtual StreamPtr connect(EventLoop &loop, const Destination &destination) = 0;
};

/// Null where the system has none.
[[nodiscard]] std::unique_ptr<NativeTransport> makeNativeTransport();

/// The real time. Where the system allows, its monotonic time goes on while the machine sleeps.
[[nodiscard]] const Clock &systemClock();

/// Lets the process open as many sockets as the system permits.
void raiseDescriptorLimit();

/// Whether a listening socket has a connection to accept. Trying in vain costs ten times as much.
[[nodiscard]] bool hasWaitingConnection(std::intptr_t listener);
/// Negative if that fails.
[[nodiscard]] std::intptr_t acceptConnection(std::intptr_t listener);

/// Whether closing the socket resets its connection.
void setAbortiveClose(std::intptr_t descriptor, bool isOn);

/// Has the allocator give each buffer of `largeBufferBytes` back to the system as soon as it is freed.
void returnLargeBuffersAtOnce();
/// Gives the system back what else has been freed.
void returnFreedMemory();

} // namespace headgate
