// What admission would make of one request, with nothing charged.
#pragma once

#include "core/base/clock.h"
#include "core/limits/engine/snapshot.h"
#include "core/limits/limiter/store.h"
#include "core/manage/control/tuning_values.h"

namespace headgate {

/// `done` is called at once, or when the store has answered.
void explainRequest(const TrialRequest &trial, std::shared_ptr<const Snapshot> snapshot,
                    const TokenRules &tokenRules, Store &store, const Clock &clock,
                    const std::function<void(Result<Explanation>)> &done);

} // namespace headgate
