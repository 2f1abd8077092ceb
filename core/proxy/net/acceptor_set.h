// Listening sockets that change together or not at all. Owned by the thread that they accept on.
#pragma once

#include "core/base/endpoint.h"

#include <functional>
#include <memory>
#include <vector>

namespace headgate {

class Acceptor;

class AcceptorSet {
public:
    /// `index` is the address's place among those that were last committed.
    using OnAccepted = std::function<void(std::intptr_t descriptor, std::size_t index)>;

    explicit AcceptorSet(OnAccepted onAccepted);
    ~AcceptorSet();

    /// Binds the addresses that are new, and returns where each listens. The others keep their sockets. After
    /// an error, all is as it was. An old address that stands in a new one's way, such as 127.0.0.1:80 for
    /// 0.0.0.0:80, is closed already.
    Result<std::vector<Endpoint>> prepare(const std::vector<Endpoint> &addresses);
    /// Accepts on those, and closes the rest.
    void commit();
    void rollBack();
    void close();

private:
    struct Socket;

    Status open(Socket &socket, const Endpoint &address);

    OnAccepted m_onAccepted;
    std::vector<std::shared_ptr<Socket>> m_present;
    std::vector<std::shared_ptr<Socket>> m_prepared;
};

} // namespace headgate
