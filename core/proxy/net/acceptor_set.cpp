#include "core/proxy/net/acceptor_set.h"

#include "core/base/text.h"
#include "core/proxy/net/acceptor.h"

#include <utility>

namespace headgate {

struct AcceptorSet::Socket {
    Endpoint asked;
    Endpoint bound;
    std::unique_ptr<Acceptor> acceptor;
    std::size_t index = 0;
};

AcceptorSet::AcceptorSet(OnAccepted onAccepted) : m_onAccepted(std::move(onAccepted)) {}

AcceptorSet::~AcceptorSet() = default;

Status AcceptorSet::open(Socket &socket, const Endpoint &address)
{
    auto acceptor = std::make_unique<Acceptor>(
        [this, &socket](qintptr descriptor) { m_onAccepted(descriptor, socket.index); });
    const Result<Endpoint> bound = acceptor->open(address);
    if (!bound)
        return bound.error();
    socket.bound = *bound;
    socket.acceptor = std::move(acceptor);
    return success;
}

Result<std::vector<Endpoint>> AcceptorSet::prepare(const std::vector<Endpoint> &addresses)
{
    m_prepared.clear();
    for (const Endpoint &address : addresses) {
        const auto same = std::ranges::find_if(m_present, [&](const std::shared_ptr<Socket> &each) {
            return (each->asked == address || each->bound == address) && each->acceptor &&
                   !contains(m_prepared, each);
        });
        m_prepared.push_back(same == m_present.end() ? std::make_shared<Socket>(Socket{address}) : *same);
    }
    std::vector<Endpoint> bound;
    for (const std::shared_ptr<Socket> &socket : m_prepared) {
        if (!socket->acceptor) {
            for (const std::shared_ptr<Socket> &old : m_present) {
                if (!contains(m_prepared, old) && overlap(old->bound, socket->asked))
                    old->acceptor.reset();
            }
            if (const Status opened = open(*socket, socket->asked); !opened) {
                rollBack();
                return opened.error();
            }
            socket->acceptor->pauseAccepting();
        }
        bound.push_back(socket->bound);
    }
    return bound;
}

void AcceptorSet::commit()
{
    m_present = std::exchange(m_prepared, {});
    for (std::size_t index = 0; index < m_present.size(); ++index) {
        m_present[index]->index = index;
        m_present[index]->acceptor->resumeAccepting();
    }
}

void AcceptorSet::rollBack()
{
    m_prepared.clear();
    // If another program has taken the port within that moment, the next `prepare` says so.
    for (const std::shared_ptr<Socket> &socket : m_present) {
        if (!socket->acceptor)
            std::ignore = open(*socket, Endpoint(socket->bound));
    }
}

void AcceptorSet::close()
{
    m_prepared.clear();
    m_present.clear();
}

} // namespace headgate
