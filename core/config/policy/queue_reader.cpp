#include "core/config/policy/queue_reader.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"
#include "core/config/document/shape.h"

namespace headgate {

void readQueue(const Node &node, const std::string &who, Key fairBy, Policy &policy)
{
    policy.whenClientLeaves = choiceOf<WhenClientLeaves>(node["whenClientLeaves"], whenClientLeavesNames)
                                  .value_or(policy.whenClientLeaves);
    const Node *stated = node.find("queue");
    if (!stated)
        return;
    if (node.find("scope") && policy.scope != Scope::Node)
        rejectSharedQueue(node);
    for (const char *field : {"distinct", "ban"}) {
        if (node.find(field))
            rejectName(node[field], concat(who, R"( has a "queue", so it cannot have )", inQuotes(field),
                                           ". Give that to a policy of its own."));
    }
    if (fairBy.empty() || hasSource(fairBy, KeyPart::Source::Body))
        reject(
            (*stated)["fairBy"],
            R"("fairBy" needs a key that is known before the body, such as tenant or ip, or everyone for one line in the order of arrival)");
    Queue &queue = policy.queue.emplace(Queue{.fairBy = std::move(fairBy)});
    queue.size = (*stated)["size"].integer().value_or(queue.size);
    queue.timeout = durationOf((*stated)["timeout"]).value_or(queue.timeout);
}

void rejectSharedQueue(const Node &node)
{
    rejectName(
        node["queue"],
        concat(
            "policy ", inQuotes(node.name),
            R"( has a "queue", which cannot be shared through Redis. Write "scope: node" in it, and as its limit what one node may have in flight.)"));
}

} // namespace headgate
