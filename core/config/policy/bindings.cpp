#include "core/config/policy/bindings.h"

#include "core/base/text.h"
#include "core/config/document/rejection.h"
#include "core/config/policy/queue_reader.h"

namespace headgate {

Status checkBindings(const PolicyFile &file, const Bindings &bindings)
{
    return readingOf(file.document, [&] {
        for (const Node &route : file.document["routes"].children) {
            const Node *name = route.find("upstream");
            if (name && !contains(bindings.upstreams, name->text)) {
                reject(*name, concat("route ", inQuotes(route["path"].text), " names the upstream ",
                                     inQuotes(name->text), ", which the settings do not bind to an address",
                                     didYouMean(name->text, bindings.upstreams)));
            }
        }
        for (const Policy &policy : file.policies) {
            if (bindings.usesRedis && policy.queue && policy.scope != Scope::Node)
                rejectSharedQueue(file.document["policies"][policy.name]);
        }
        return success;
    });
}

} // namespace headgate
