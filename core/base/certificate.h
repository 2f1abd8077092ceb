// A TLS certificate as an operator knows it. Plain values.
#pragma once

#include "core/base/duration.h"

#include <string>
#include <vector>

namespace headgate {

struct CertificateFiles {
    std::string chainFile;
    std::string keyFile;
};

struct CertificateFacts {
    std::string file;
    std::vector<std::string> names; ///< In lower case.
    WallTime validFrom;
    WallTime validUntil;

    static void fields(auto &self, auto &&visit)
    {
        visit("file", self.file);
        visit("names", self.names);
        visit("validFrom", self.validFrom);
        visit("validUntil", self.validUntil);
    }
};

} // namespace headgate
