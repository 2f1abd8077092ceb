#include "core/config/policy/response_reader.h"

#include "core/base/close_code.h"
#include "core/base/header_name.h"
#include "core/config/document/json.h"

namespace headgate {
namespace {

using Escaping = Template::Escaping;

Escaping escapingFor(std::string_view contentType)
{
    const std::string type = lowerCased(contentType);
    const auto mentions = [&type](std::string_view word) { return type.find(word) != std::string::npos; };
    return mentions("json")                      ? Escaping::JsonText
           : mentions("html") || mentions("xml") ? Escaping::Markup
                                                 : Escaping::None;
}

class ResponseReader {
public:
    ResponseReader(const std::string &name, const NameIndex &policies)
        : m_response{.name = name}, m_policies(policies)
    {
    }

    /// A field that `stated` leaves out comes from `builtIn`.
    Response read(const Node &stated, const Node &builtIn)
    {
        const auto field = [&](std::string_view name) -> const Node & {
            return stated.find(name) ? stated[name] : builtIn[name];
        };
        m_response.status = static_cast<int>(field("status").integer().value_or(429));
        m_response.statesStatus = stated.find("status") || m_response.status != 429;
        for (const Node &header : field("headers").children)
            readHeader(header);
        readBody(field("body"));
        readSocketAction(stated);
        return std::move(m_response);
    }

private:
    Template checked(const Node &node, Result<Template> parsed)
    {
        Template result = orReject(node, std::move(parsed));
        for (const Placeholder &placeholder : result.placeholders()) {
            if (!placeholder.namesPolicy())
                continue;
            const std::size_t policy = m_policies.resolve(placeholder.argument, node, "a placeholder");
            if (!contains(m_response.observedPolicies, policy))
                m_response.observedPolicies.push_back(policy);
        }
        return result;
    }

    void readHeader(const Node &header)
    {
        const std::string name = lowerCased(header.name);
        if (const Result<std::string> spelled = headerSpelling(header.name); !spelled)
            rejectName(header, spelled.error().message);
        if (contains(std::array{"content-length", "transfer-encoding", "connection", "upgrade", "date"},
                     name))
            rejectName(header, concat("the gateway sets ", header.name, " itself"));
        if (std::any_of(header.text.begin(), header.text.end(), isControl))
            reject(header, "a header's value cannot hold a line break or another control character");
        if (name == "content-type")
            m_response.contentType = header.text;
        else
            m_response.headers.push_back(
                {header.name, checked(header, Template::ofText(header.text, Escaping::Header))});
    }

    void readBody(const Node &body)
    {
        if (body.kind == Node::Kind::Null)
            return;
        if ((m_response.status == 204 || m_response.status == 304) &&
            (body.isContainer() || !body.text.empty()))
            reject(body, concat("a response with status ", m_response.status, " cannot have a body"));
        if (m_response.contentType.empty())
            m_response.contentType = body.isContainer() ? "application/json" : "text/plain; charset=utf-8";
        m_response.body = checked(
            body, body.isContainer() ? Template::ofJson(body)
                                     : Template::ofText(body.text, escapingFor(m_response.contentType)));
    }

    void readSocketAction(const Node &stated)
    {
        m_response.drop = stated["drop"].boolean().value_or(false);
        if (const Node *close = stated.find("close")) {
            const Node &reason = (*close)["reason"];
            m_response.close = {static_cast<int>(*(*close)["code"].integer()),
                                checked(reason, Template::ofText(reason.text, Escaping::Header))};
            if (!isSendableCloseCode(m_response.close->code))
                reject((*close)["code"], "a close code is 1000 to 1003, 1007 to 1014, or 3000 to 4999");
        }
        if (const Node *reply = stated.find("reply")) {
            const Node &body = (*reply)["body"];
            m_response.event = (*reply)["event"].text;
            m_response.reply = {static_cast<int>((*reply)["code"].integer().value_or(0)),
                                checked(body, body.isContainer()
                                                  ? Template::ofJson(body)
                                                  : Template::ofText(body.text, Escaping::Header))};
        }
        if (int(m_response.drop) + int(m_response.close.has_value()) + int(m_response.reply.has_value()) > 1)
            rejectName(stated, R"(a response has at most one of "close", "reply" and "drop")");
    }

    Response m_response;
    const NameIndex &m_policies;
};

} // namespace

const Node &builtInResponses()
{
    static const Node responses = *readJson(R"({
        "limited": {
            "status": 429,
            "body": { "error": "rate_limited", "message": "Rate limit exceeded", "retryAfter": "${retryAfter}" }
        },
        "blocked": {
            "status": 403,
            "body": { "error": "blocked", "message": "This address is blocked" }
        },
        "missing-token": {
            "status": 401,
            "headers": { "WWW-Authenticate": "Bearer" },
            "body": { "error": "missing_token", "message": "A token is required" }
        },
        "invalid-token": {
            "status": 401,
            "headers": { "WWW-Authenticate": "Bearer error=\"invalid_token\"" },
            "body": { "error": "invalid_token", "message": "The token is invalid or has expired" }
        },
        "unavailable": {
            "status": 503,
            "body": { "error": "unavailable", "message": "The limit cannot be checked now" }
        }
    })",
                                            JsonDialect::Strict);
    return responses;
}

std::vector<Response> readResponses(const Node &responses, const NameIndex &policies, NameIndex &names)
{
    names.addAll(builtInResponses());
    names.addAll(responses);
    std::vector<Response> all;
    for (const std::string &name : names.names())
        all.push_back(ResponseReader(name, policies).read(responses[name], builtInResponses()[name]));
    return all;
}

} // namespace headgate
