// Where an upstream's answer goes, piece by piece: to a filter, or to the client.
#pragma once

#include "core/base/header_list.h"

namespace headgate {

/// Its fields are end-to-end ones: the client's stream adds the others.
struct AnswerHead {
    int status = 0;
    std::string_view reason;
    HeaderList fields;
    bool hasBody = false;
    std::optional<std::uint64_t> length; ///< If it is stated, which it may be without a body.
};

/// What it is given is valid during the call only.
class AnswerSink {
public:
    virtual void sendHead(const AnswerHead &head) = 0;
    virtual void sendData(std::string_view bytes) = 0;
    virtual void sendEnd(const HeaderList &trailers) = 0;

protected:
    ~AnswerSink() = default;
};

} // namespace headgate
