// Buffers for putting messages together, which all sessions of a network thread share.
#pragma once

#include "core/proxy/gateway/answer_sink.h"
#include "core/proxy/http/message_writer.h"

namespace headgate {

/// Each comes without its bytes or fields, and is valid until it is asked for again.
class Scratch {
public:
    [[nodiscard]] std::string &bytes()
    {
        emptyAndTrim(m_bytes, 256 << 10);
        return m_bytes;
    }

    [[nodiscard]] RequestHead &requestHead()
    {
        m_request.fields.clear();
        return m_request;
    }

    [[nodiscard]] AnswerHead &answerHead()
    {
        m_answer.fields.clear();
        return m_answer;
    }

private:
    std::string m_bytes;
    RequestHead m_request;
    AnswerHead m_answer;
};

} // namespace headgate
