// The ledger on a thread of its own, so that a slow or full disk holds nothing else up. Owned by the
// runtime's thread, where all of its callbacks arrive.
#pragma once

#include "core/limits/ledger/ledger.h"
#include "core/manage/control/callback.h"
#include "core/proxy/net/network_thread.h"

#include <QObject>

class QTimer;

namespace headgate {

class CounterKeeper {
public:
    /// As for a `Ledger`.
    CounterKeeper(const Clock &clock, const std::string &path,
                  const std::function<void(const std::string &)> &onFault);
    ~CounterKeeper();

    /// These two wait for the disk.
    Status attach(MemoryStore &store);
    void detach();
    /// For a change that is about to be told to others.
    void saveSoon();
    void read(const UsageQuestion &question, const Callback<UsageAnswer> &done);

private:
    QObject m_home;
    NetworkThread m_thread;
    // These two are that thread's.
    std::unique_ptr<Ledger> m_ledger;
    std::unique_ptr<QTimer> m_timer;
};

} // namespace headgate
