#include "core/proxy/net/pem_file.h"

#include "core/base/encoding.h"
#include "core/base/text.h"
#include "core/config/storage/files.h"

#include <openssl/err.h>
#include <openssl/pem.h>

namespace headgate {

namespace {

std::shared_ptr<BIO> inputOf(const std::string &text)
{
    return {BIO_new_mem_buf(text.data(), static_cast<int>(text.size())), BIO_free};
}

/// Without this, OpenSSL would ask at the terminal.
int noPassword(char * /*buffer*/, int /*size*/, int /*isWriting*/, void * /*data*/)
{
    return -1;
}

} // namespace

Result<std::string> readPem(const std::string &path)
{
    const Result<std::string> bytes = readFile(path);
    if (!bytes)
        return bytes.error();
    Result<std::string> text = decodeText(*bytes);
    if (!text)
        return Error{.message = "this is not a PEM file: it is not text", .file = path};
    return withPemLineEnds(*text);
}

Result<std::vector<std::shared_ptr<X509>>> loadCertificates(const std::string &path)
{
    const Result<std::string> pem = readPem(path);
    if (!pem)
        return pem.error();
    const std::shared_ptr<BIO> input = inputOf(*pem);
    std::vector<std::shared_ptr<X509>> certificates;
    while (X509 *next = PEM_read_bio_X509_AUX(input.get(), nullptr, noPassword, nullptr))
        certificates.emplace_back(next, X509_free);
    const bool isAtEnd = ERR_GET_REASON(ERR_peek_last_error()) == PEM_R_NO_START_LINE;
    ERR_clear_error();
    if (!isAtEnd)
        return Error{.message = concat("PEM certificate ", certificates.size() + 1,
                                       " in this file is damaged or cut off"),
                     .file = path};
    if (certificates.empty())
        return Error{.message = "there is no PEM certificate in this file", .file = path};
    return certificates;
}

Result<std::shared_ptr<EVP_PKEY>> loadPrivateKey(const std::string &path)
{
    const Result<std::string> pem = readPem(path);
    if (!pem)
        return pem.error();
    const std::shared_ptr<EVP_PKEY> key(
        PEM_read_bio_PrivateKey(inputOf(*pem).get(), nullptr, noPassword, nullptr), EVP_PKEY_free);
    ERR_clear_error();
    if (!key)
        return Error{.message = "this file has no unencrypted PEM private key", .file = path};
    return key;
}

std::string takeOpenSslError()
{
    const char *reason = ERR_reason_error_string(ERR_peek_error());
    ERR_clear_error();
    return reason ? reason : "OpenSSL gives no reason";
}

} // namespace headgate
