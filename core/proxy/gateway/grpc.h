// The gateway's own answers, as a gRPC client understands them.
#pragma once

#include "core/limits/engine/answer.h"

namespace headgate {

/// A client takes any HTTP status but 200 for a broken connection. So this is a 200 with no body, whose
/// fields have the status, the message and the wait. `isRefusal` says that a limit has refused the call.
[[nodiscard]] Answer grpcAnswer(const Answer &answer, bool isRefusal);

} // namespace headgate
