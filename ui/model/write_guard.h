// Keeps commands that would change the gateway disabled, while the console has a token that can only watch.
#pragma once

#include <initializer_list>

class QWidget;

namespace headgate {

class GatewaySession;

/// Their owners enable and disable them as before, and need not know.
void guardAgainstWriting(GatewaySession &gateway, std::initializer_list<QWidget *> commands);

} // namespace headgate
