#include "core/proxy/gateway/http1/client_connection.h"

#include "core/proxy/gateway/exchange.h"
#include "core/proxy/gateway/worker.h"

namespace headgate {
namespace {

constexpr std::size_t maxUnread = 32 << 10;
/// That a client has left shows only behind all that it sent, so a request that waits its turn is read on.
constexpr std::size_t maxUnreadWhileDelayed = 8 << 20;
/// A client that has closed its half may be waiting for the answer, as `nc` does, or may be gone.
constexpr Duration halfClosedTimeout = 2s;

} // namespace

void ClientConnection::serve(Worker &worker, StreamPtr stream, const IpAddress &address,
                             const ListenerConfig &listener)
{
    (new ClientConnection(worker, std::move(stream), address, listener))->updateDeadline();
}

ClientConnection::ClientConnection(Worker &worker, StreamPtr stream, const IpAddress &address,
                                   const ListenerConfig &listener)
    : Session(worker), m_stream(std::move(stream)), m_deadline(loop().deadlines(), [this] { onTimeout(); })
{
    m_peer = {address,
              address.text(),
              worker.newConnectionName(),
              anyCovers(worker.config().trustedProxies, address),
              listener.tls != nullptr,
              listener.decides};
    m_stream->setListener(*this);
}

void ClientConnection::onData(std::string_view bytes)
{
    if (!m_unread.empty()) {
        m_unread += bytes;
        return run();
    }
    process(bytes);
    m_unread = bytes;
    updateState();
}

void ClientConnection::run()
{
    std::string_view input = std::string_view(m_unread).substr(m_readOffset);
    process(input);
    m_readOffset = m_unread.size() - input.size();
    if (m_readOffset > 0 && m_readOffset >= input.size()) {
        std::string(input).swap(m_unread);
        m_readOffset = 0;
    }
    updateState();
}

void ClientConnection::process(std::string_view &input)
{
    while (!isRetired()) {
        if (!m_exchange) {
            if (input.empty() || m_stream->isCongested())
                return;
            m_exchange = worker().takeExchange();
            m_exchange->begin(*this);
            m_wait = Wait::Nothing;
        }
        m_exchange->consume(input);
        switch (m_exchange->progress()) {
        case Exchange::Progress::Unbegun:
        case Exchange::Progress::Done:
            worker().recycle(std::move(m_exchange));
            break;
        case Exchange::Progress::Closes:
            return close(m_exchange->hasReadRequest() && input.empty() ? Closer::Peer::Quiet
                                                                       : Closer::Peer::MayBeSending);
        case Exchange::Progress::Upgrades:
            m_exchange->upgrade({std::move(m_stream), std::string(input), m_peerHasEnded});
            return retire();
        case Exchange::Progress::Drops:
            return retire();
        default:
            return;
        }
    }
}

void ClientConnection::updateState()
{
    if (isRetired())
        return;
    if (!m_exchange && m_unread.empty() && (m_peerHasEnded || worker().isDraining()))
        return close(Closer::Peer::Ended);
    // Slots must be free as soon as a client leaves, so one that holds any gets no benefit of the doubt.
    // Nor does one that waits its turn, or the upstream would work for nobody.
    if (m_exchange && m_peerHasEnded &&
        (m_exchange->needsInput() || m_exchange->holdsSlots() || m_exchange->isDelayed() ||
         !m_stream->closesByHalves()))
        return close(Closer::Peer::Ended);
    const bool isDelayed = m_exchange && m_exchange->isDelayed();
    m_stream->setPaused(m_unread.size() - m_readOffset >= (isDelayed ? maxUnreadWhileDelayed : maxUnread));
    updateDeadline();
    countBuffers();
}

void ClientConnection::countBuffers()
{
    setHeldBytes(footprintOf(m_unread) + (m_exchange ? m_exchange->heldBytes() : 0));
}

void ClientConnection::giveWay()
{
    std::string().swap(m_unread);
    m_readOffset = 0;
    if (!m_exchange) {
        worker().recordEviction(worker().contextAt(m_peer.address), {});
        return retire();
    }
    m_exchange->giveWay();
    run();
}

void ClientConnection::onSent()
{
    if (m_stream->isCongested())
        return updateDeadline();
    if (m_exchange)
        m_exchange->onClientUncongested();
    if (!m_exchange && !m_unread.empty())
        schedule();
    else if (m_exchange || m_wait != Wait::NextRequest)
        updateDeadline();
}

void ClientConnection::onEnd(const StreamEnd &end)
{
    if (end.cause == StreamEnd::Cause::Evicted)
        worker().recordEviction(worker().contextAt(m_peer.address), {});
    if (end.cause != StreamEnd::Cause::Closed)
        return retire();
    m_peerHasEnded = true;
    updateState();
}

void ClientConnection::updateDeadline()
{
    const Timeouts &timeouts = worker().config().timeouts;
    Wait wait = Wait::Nothing;
    if (m_stream->isCongested() || (m_exchange && m_exchange->progress() == Exchange::Progress::ReadingBody))
        wait = Wait::Progress;
    else if (!m_exchange)
        wait = Wait::NextRequest;
    else if (m_exchange->progress() == Exchange::Progress::ReadingHead)
        wait = Wait::RestOfHead;
    else if (m_peerHasEnded)
        wait = Wait::Departure;

    // A head has one deadline for all of it, so that a byte now and then cannot hold a connection.
    const bool isSameWait = std::exchange(m_wait, wait) == wait;
    if (wait == Wait::Nothing)
        m_deadline.cancel();
    else if (wait == Wait::Progress || wait == Wait::Departure)
        m_deadline.set(wait == Wait::Progress ? timeouts.clientStall : halfClosedTimeout);
    else if (!isSameWait)
        m_deadline.set(wait == Wait::NextRequest ? timeouts.clientIdle : timeouts.clientHeader);
}

void ClientConnection::onTimeout()
{
    if (!m_exchange || !m_exchange->needsInput() || m_stream->isCongested())
        return retire();
    m_exchange->refuseAsBad({408, "The request did not arrive in time"});
    run();
}

void ClientConnection::drain()
{
    updateState();
}

void ClientConnection::close(Closer::Peer peer)
{
    // An answer that only the connection's end delimits must not look complete.
    if (m_stream->resetsOnClose() && m_exchange && m_exchange->progress() != Exchange::Progress::Closes)
        return retire();
    Closer::close(std::move(m_stream), m_peerHasEnded ? Closer::Peer::Ended : peer,
                  worker().config().timeouts.clientStall);
    retire();
}

void ClientConnection::release()
{
    m_deadline.cancel();
    m_stream.reset();
    if (m_exchange)
        worker().recycle(std::move(m_exchange));
}

} // namespace headgate
