#include "core/manage/control/api_key_control.h"

#include "core/base/text.h"

#include <algorithm>

namespace headgate {

void importAllApiKeys(ApiKeyControl &gateway, std::vector<ExistingApiKey> keys, const Author &author,
                      Callback<ApiKeysImported> done, ApiKeysImported soFar)
{
    if (keys.empty())
        return done(soFar);
    const auto end = keys.begin() + static_cast<std::ptrdiff_t>(std::min(keys.size(), ApiKeyImport::maxKeys));
    const ApiKeyImport batch{{keys.begin(), end}};
    keys.erase(keys.begin(), end);
    gateway.importApiKeys(
        batch, author,
        [&gateway, rest = std::make_shared<std::vector<ExistingApiKey>>(std::move(keys)), author,
         done = std::move(done), soFar](const Result<ApiKeysImported> &imported) {
            if (imported)
                return importAllApiKeys(gateway, std::move(*rest), author, done,
                                        {soFar.added + imported->added, soFar.known + imported->known});
            done(Error{concat(imported.error().message,
                              soFar.added > 0 ? concat(". Keys imported before that: ", soFar.added) : "")});
        });
}

} // namespace headgate
