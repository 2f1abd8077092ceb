#include "core/proxy/gateway/session.h"

#include "core/proxy/gateway/worker.h"

namespace headgate {

Session::Session(Worker &worker) : BufferOwner(worker.loop()), m_worker(worker)
{
    m_worker.add(*this);
}

void Session::onRetired()
{
    release();
    m_worker.remove(*this);
}

} // namespace headgate
