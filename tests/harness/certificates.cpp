#include "tests/harness/certificates.h"

#include "tests/harness/child_process.h"

#include <stdexcept>

namespace headgate {
namespace {

Certificate make(const ScratchFolder &folder, const std::string &subject, Arguments more)
{
    Certificate made{folder.path(subject + ".pem"), folder.path(subject + ".key")};
    more.insert(more.begin(),
                {"req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-noenc", "-subj",
                 "/CN=" + subject, "-out", made.file, "-keyout", made.keyFile});
    if (const Finished openssl = runProgram("openssl", more); openssl.exitCode != 0)
        throw std::runtime_error(openssl.errors);
    return made;
}

} // namespace

CertificateAuthority::CertificateAuthority() : m_own(make(m_folder, "authority", {})) {}

Certificate CertificateAuthority::issue(const std::string &name)
{
    return make(m_folder, "server" + std::to_string(++m_issued),
                {"-CA", m_own.file, "-CAkey", m_own.keyFile, "-addext", "subjectAltName=" + name, "-addext",
                 "basicConstraints=CA:FALSE"});
}

} // namespace headgate
