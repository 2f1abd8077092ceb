// When an API key is to expire: one of a few times, or any that is typed.
#pragma once

#include "core/limits/identity/api_keys/api_key.h"

#include <QComboBox>

namespace headgate {

class ExpiryChoice final : public QComboBox {
    Q_OBJECT

public:
    explicit ExpiryChoice(bool offersNow);

    [[nodiscard]] Result<ApiKeyExpiry> expiry() const;
};

} // namespace headgate
