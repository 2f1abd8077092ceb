// Gives each request its id. Each network thread has its own.
#pragma once

#include "core/base/header_field.h"

#include <random>

namespace headgate {

class RequestIds {
public:
    static constexpr std::size_t longest = 128;

    RequestIds();

    /// Sets `id` to the one in `stated`, if that has exactly one that is fit for a header and a log, or else
    /// to 32 random hex digits.
    void assign(std::string &id, HeaderFields stated);

private:
    std::mt19937_64 m_random;
};

} // namespace headgate
