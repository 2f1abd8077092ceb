// The demo's WebSocket tenants, each of which runs into another limit. Owned by the demo's thread.
#pragma once

#include <QObject>
#include <QUrl>

namespace headgate {

/// They keep coming back for as long as `owner` lives.
void startDemoSockets(QObject &owner, const QUrl &gateway);

} // namespace headgate
