// What needs attention, in words.
#pragma once

#include "core/observe/telemetry/attention.h"

#include <QCoreApplication>

namespace headgate {

class AlertText {
    Q_DECLARE_TR_FUNCTIONS(AlertText)

public:
    [[nodiscard]] static bool isFault(const Alert &alert)
    {
        return alert.kind <= Alert::Kind::WebhookFailing;
    }
    /// Of a failing upstream, store or disk, as plain text.
    [[nodiscard]] static QString fault(const Alert &alert, WallTime now);
    /// As markup for a `Sentence`.
    [[nodiscard]] static QString sentence(const Alert &alert, WallTime now);
};

} // namespace headgate
