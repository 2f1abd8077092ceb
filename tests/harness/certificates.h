// A private certificate authority, made afresh with the openssl program.
#pragma once

#include "tests/support/scratch_folder.h"

namespace headgate {

struct Certificate {
    std::string file;
    std::string keyFile;
};

class CertificateAuthority {
public:
    CertificateAuthority();

    /// What a client must trust.
    [[nodiscard]] const std::string &file() const { return m_own.file; }
    /// `name` is a subject alternative name, such as `DNS:api.test` or `IP:127.0.0.1`.
    [[nodiscard]] Certificate issue(const std::string &name);

private:
    ScratchFolder m_folder;
    Certificate m_own;
    int m_issued = 0;
};

} // namespace headgate
