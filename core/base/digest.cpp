#include "core/base/digest.h"

#include "core/base/text.h"

#include <QByteArray>

#include <openssl/evp.h>

#include <memory>

namespace headgate {

std::array<char, 32> sha256(std::string_view bytes)
{
    // OpenSSL 3 looks the algorithm up under a lock each time that it is only named.
    static EVP_MD *const algorithm = EVP_MD_fetch(nullptr, "SHA256", nullptr);
    std::array<char, 32> digest{};
    EVP_Digest(bytes.data(), bytes.size(), reinterpret_cast<unsigned char *>(digest.data()), nullptr,
               algorithm, nullptr);
    return digest;
}

std::string sha256InHex(std::string_view bytes)
{
    const std::array<char, 32> digest = sha256(bytes);
    return toHex({digest.data(), digest.size()});
}

std::string digestLabel(std::string_view secret)
{
    return concat(digestPrefix, toHex({sha256(secret).data(), digestBytes}));
}

std::string toBase64Url(std::string_view bytes)
{
    return QByteArray::fromRawData(bytes.data(), std::ssize(bytes))
        .toBase64(QByteArray::Base64UrlEncoding | QByteArray::OmitTrailingEquals)
        .toStdString();
}

std::optional<std::string> fromBase64Url(std::string_view text)
{
    const auto decoded = QByteArray::fromBase64Encoding(QByteArray(text.data(), std::ssize(text)),
                                                        QByteArray::Base64UrlEncoding |
                                                            QByteArray::AbortOnBase64DecodingErrors);
    return decoded ? std::optional(decoded.decoded.toStdString()) : std::nullopt;
}

} // namespace headgate
