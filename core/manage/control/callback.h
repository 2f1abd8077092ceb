// How a call of a gateway is answered: once, at once or later, on the thread that made it.
#pragma once

#include "core/base/result.h"

#include <functional>

namespace headgate {

template <typename T>
using Callback = std::function<void(Result<T>)>;
using Done = Callback<std::monostate>;

} // namespace headgate
