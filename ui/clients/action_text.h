// Actions on a client, in words.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "ui/theme/theme.h"

#include <QCoreApplication>

namespace headgate {

class ActionText {
    Q_DECLARE_TR_FUNCTIONS(ActionText)

public:
    /// For a dialog's title and its button, such as `Block 203.0.113.7`.
    [[nodiscard]] static QString command(const KeyAction &action);
    /// What it will do, and what is lost by it.
    [[nodiscard]] static QString effect(const KeyAction &action, bool isAboutAddress);
    /// Without its target, such as `Blocked for 1 h`.
    [[nodiscard]] static QString what(const KeyAction &action);
    /// The sentence for when it has been taken.
    [[nodiscard]] static QString notice(const KeyAction &action);
    [[nodiscard]] static QString kind(KeyAction::Kind kind);
    [[nodiscard]] static Tone toneOf(KeyAction::Kind kind)
    {
        return kind == KeyAction::Kind::Block ? Tone::Refused : Tone::Accent;
    }
};

} // namespace headgate
