// A walk over every directive, for those that are misplaced and those that have no counterpart.
#pragma once

#include "core/config/nginx_import/nginx_notes.h"

namespace headgate::nginx {

void survey(const Directive &root, Notes &notes);

} // namespace headgate::nginx
