// One client's connection, in whatever protocol it speaks now, or a poll that is kept for it. Owned by its
// worker's thread.
#pragma once

#include "core/base/duration.h"
#include "core/proxy/net/memory_budget.h"

#include <boost/intrusive/list_hook.hpp>

namespace headgate {

class Worker;
struct ClientId;
struct ClientReport;

/// A session owns itself, and ends by retiring. Its worker retires any that are left.
class Session : public BufferOwner, public boost::intrusive::list_base_hook<> {
public:
    /// Whether it is among the open connections that the operator is shown.
    enum class Counting { Connection, NoConnection };

    explicit Session(Worker &worker, Counting counting = Counting::Connection);

    /// The gateway is stopping: end as soon as nothing would be lost.
    virtual void drain() = 0;
    virtual void onSnapshotChanged() {}
    /// Adds it to the report, if it is an open WebSocket of the client's.
    virtual void reportSocket(const ClientId & /*client*/, ClientReport & /*report*/) const {}

protected:
    /// How long a gateway that is stopping waits for the first request of a connection that it has accepted.
    static constexpr Duration firstRequestGrace = 2s;

    [[nodiscard]] Worker &worker() const { return m_worker; }
    /// Lets go of streams, deadlines and held slots.
    virtual void release() = 0;

private:
    void onRetired() final;

    Worker &m_worker;
    Counting m_counting;
};

} // namespace headgate
