// Puts a test's requests through admission, with a clock and counters of its own.
#pragma once

#include "core/config/policy/policy_file.h"
#include "core/observe/policy_tests/test_file.h"

namespace headgate {

/// It ends at the first request that is not as expected, and the error has the place of its step.
Status runPolicyTest(const PolicyTest &test, const PolicyFile &policy);

} // namespace headgate
