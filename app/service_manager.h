// What a headless gateway tells the service manager that started it.
#pragma once

namespace headgate {

/// Lets `systemctl start` return. Until then, an exit counts as a failure to start. Does nothing without
/// systemd.
void reportReady();

} // namespace headgate
