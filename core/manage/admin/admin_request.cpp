#include "core/manage/admin/admin_request.h"

#include "core/config/document/json.h"

namespace headgate {

AdminReply AdminReply::of(const Node &value)
{
    return {200, writeCompactJson(value) + '\n'};
}

AdminReply AdminReply::failure(int status, const Error &error)
{
    AdminReply answer = of(nodeOf(error.file.empty() ? error : Error{error.text()}));
    answer.status = status;
    return answer;
}

Node nodeOf(const Error &error)
{
    Node node = Node::ofMap({{"message", Node::ofText(error.message)}});
    if (!error.field.empty())
        node.set("field", Node::ofText(error.field));
    if (error.position) {
        node.set("line", Node::ofInteger(error.position->line));
        node.set("column", Node::ofInteger(error.position->column));
    }
    return node;
}

Result<Node> bodyWith(const AdminRequest &request, std::initializer_list<std::string_view> required)
{
    Result<Node> body = readJson(request.body, JsonDialect::Strict);
    if (!body)
        return Error{"the body is not JSON: " + body.error().message, body.error().position};
    for (const std::string_view field : required) {
        if ((*body)[field].kind == Node::Kind::Null)
            return Error{.message = concat("the body needs the field ", inQuotes(field)),
                         .field = std::string(field)};
    }
    return body;
}

Node parametersOf(std::string query, const Node &defaults)
{
    std::replace(query.begin(), query.end(), '+', ' ');
    Node parameters = Node::ofMap();
    for (std::string_view rest = query; !rest.empty();) {
        std::string_view pair = takeUntil(rest, '&');
        std::string name;
        std::string value;
        appendPercentDecoded(name, takeUntil(pair, '='));
        appendPercentDecoded(value, pair);
        if (defaults[name].kind == Node::Kind::List) {
            Node *list = parameters.find(name);
            (list ? *list : parameters.set(name, Node::ofList())).children.push_back(Node::ofText(value));
        } else if (!name.empty()) {
            parameters.set(name, Node::ofText(value));
        }
    }
    return parameters;
}

} // namespace headgate
