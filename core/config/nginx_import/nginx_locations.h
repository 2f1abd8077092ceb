// nginx's search for a location, as a list in which the first match wins.
#pragma once

#include "core/config/nginx_import/nginx_condition.h"
#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

struct Choice {
    Condition condition;
    Nesting nesting;      ///< Its last block handles the request.
    bool isFinal = false; ///< Whether nginx stops here, without trying the regular expressions further out.
};

/// `nesting` ends in a server. The last choice matches every path.
[[nodiscard]] std::vector<Choice> choicesIn(const Nesting &nesting, Notes &notes);

/// Whether nginx answers in the block before it looks at any limit.
[[nodiscard]] bool answersByItself(const Directive &block);
[[nodiscard]] bool sendsClientAway(const Directive &rewrite);
/// Notes each limit that holds in the innermost block, or in one inside it, as lost.
void loseLimitsIn(const Nesting &nesting, const std::string &cause, Notes &notes);

} // namespace headgate::nginx
