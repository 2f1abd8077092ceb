#include "core/proxy/gateway/session.h"

#include "core/proxy/gateway/worker.h"

namespace headgate {

Session::Session(Worker &worker, Counting counting)
    : BufferOwner(worker.loop()), m_worker(worker), m_counting(counting)
{
    m_worker.add(*this);
    if (counting == Counting::Connection)
        m_worker.stats().recordConnections(1);
}

void Session::onRetired()
{
    release();
    m_worker.remove(*this);
    if (m_counting == Counting::Connection)
        m_worker.stats().recordConnections(-1);
}

} // namespace headgate
