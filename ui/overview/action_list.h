// Everything that has been done to single keys, for a while or in the policy, with a way to undo it.
#pragma once

#include "core/limits/actions/model/key_action.h"
#include "ui/overview/list_with_command.h"

namespace headgate {

class Workspace;

class ActionList final : public ListWithCommand<KeyAction> {
    Q_DECLARE_TR_FUNCTIONS(ActionList)

public:
    explicit ActionList(Workspace &workspace);

private:
    [[nodiscard]] static QString what(const KeyAction &action);
    [[nodiscard]] static QString until(const KeyAction &action);
};

} // namespace headgate
