// PEM files as people save them. Errors name the file, and never quote it.
#pragma once

#include "core/base/result.h"

#include <memory>
#include <vector>

struct evp_pkey_st;
struct x509_st;

namespace headgate {

/// At least one, in the file's order.
Result<std::vector<std::shared_ptr<x509_st>>> loadCertificates(const std::string &path);
Result<std::shared_ptr<evp_pkey_st>> loadPrivateKey(const std::string &path);
Result<std::string> readPem(const std::string &path);

/// OpenSSL's words for the first thing that went wrong on this thread. It empties the queue of errors.
[[nodiscard]] std::string takeOpenSslError();

} // namespace headgate
