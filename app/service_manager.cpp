#include "app/service_manager.h"

#ifdef __linux__
#include <systemd/sd-daemon.h>
#endif

namespace headgate {

void reportReady()
{
#ifdef __linux__
    sd_notify(0, "READY=1");
#endif
}

} // namespace headgate
