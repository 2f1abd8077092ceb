// A gateway's key actions, which are kept apart from its policy.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "core/manage/control/author.h"
#include "core/manage/control/callback.h"

#include <QObject>

namespace headgate {

class ActionControl : public QObject {
    Q_OBJECT

public:
    virtual void listActions(Callback<std::vector<KeyAction>> done) = 0;
    /// It replaces any that it contradicts.
    virtual void takeAction(const KeyAction &action, Callback<KeyAction> done) = 0;
    virtual void undoAction(std::int64_t id, const Author &author, Done done) = 0;

Q_SIGNALS:
    void actionsChanged();
};

} // namespace headgate
