// A gateway's API keys, which all nodes on its Redis share.
#pragma once

#include "core/limits/identity/api_keys/api_key.h"
#include "core/manage/control/author.h"
#include "core/manage/control/callback.h"

namespace headgate {

/// An id that no key has is an error of the field `id`.
class ApiKeyControl {
public:
    virtual ~ApiKeyControl() = default;

    virtual void listApiKeys(const ApiKeyQuery &query, Callback<ApiKeyPage> done) = 0;
    virtual void issueApiKey(const NewApiKey &key, const Author &author, Callback<IssuedApiKey> done) = 0;
    /// All of them, or none.
    virtual void importApiKeys(const ApiKeyImport &import, const Author &author,
                               Callback<ApiKeysImported> done) = 0;
    virtual void expireApiKey(const std::string &id, const ApiKeyExpiry &expiry, const Author &author,
                              Callback<ApiKey> done) = 0;
    /// For good. Its open sockets are closed.
    virtual void revokeApiKey(const std::string &id, const Author &author, Callback<ApiKey> done) = 0;
};

/// Any number of keys, a batch at a time. After an error, the earlier batches stay. `gateway` must outlive
/// it.
void importAllApiKeys(ApiKeyControl &gateway, std::vector<ExistingApiKey> keys, const Author &author,
                      Callback<ApiKeysImported> done, ApiKeysImported soFar = {});

} // namespace headgate
