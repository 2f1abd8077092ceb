// Answers a request in the gateway's own words. Owned by its exchange.
#pragma once

#include "core/limits/admission/request_admission.h"
#include "core/observe/request_log/access_line.h"
#include "core/observe/telemetry/event.h"
#include "core/proxy/gateway/client_stream.h"
#include "core/proxy/gateway/forward_auth.h"

namespace headgate {

class Worker;

/// An answer ends the request, and so settles its grant.
class Responder {
public:
    Responder(Worker &worker, ClientStream &client, RequestAdmission &admission, RequestTrace &trace)
        : m_worker(worker), m_client(client), m_admission(admission), m_trace(trace)
    {
    }

    void setForwardAuth(ForwardAuth asked) { m_forwardAuth = asked; }
    [[nodiscard]] bool isForwardAuth() const { return m_forwardAuth != ForwardAuth::None; }

    /// For the client, even if a proxy that asks about it is in between.
    void answer(const Answer &answer);
    /// For whoever is on the connection.
    void send(const Answer &answer);
    /// Records an event, and answers with an error. An answer that has begun is broken off instead.
    void fail(Event::Kind kind, int status, std::string_view message, std::string_view cause);
    /// The same, and the connection ends.
    void refuseAsBad(const MessageReader::Fault &fault);

    /// Gives the admission a context for a request that ends before it is identified.
    void describeRequest();

private:
    Worker &m_worker;
    ClientStream &m_client;
    RequestAdmission &m_admission;
    RequestTrace &m_trace;
    ForwardAuth m_forwardAuth = ForwardAuth::None;
};

} // namespace headgate
