// An event in words, for the operator.
#pragma once

#include "core/observe/telemetry/event.h"

#include <QCoreApplication>

namespace headgate {

class EventText {
    Q_DECLARE_TR_FUNCTIONS(EventText)

public:
    [[nodiscard]] static QString kind(Event::Kind kind);
    /// Why it happened, in a sentence.
    [[nodiscard]] static QString explanation(const Event &event);
};

} // namespace headgate
