// Hashes a key that a client chose, so that no client can make keys collide. Safe on any thread.
#pragma once

#include <string>

namespace headgate {

struct SeededHash {
    std::size_t operator()(const std::string &key) const;
};

} // namespace headgate
