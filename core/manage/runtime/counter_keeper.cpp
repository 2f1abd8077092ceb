#include "core/manage/runtime/counter_keeper.h"

#include "core/proxy/net/platform.h"

#include <QCoreApplication>
#include <QTimer>

namespace headgate {

CounterKeeper::CounterKeeper(const Clock &clock, const std::string &path,
                             const std::function<void(const std::string &)> &onFault)
    : m_thread("counters", clock, Transport::Portable)
{
    m_thread.call([&] {
        m_ledger = std::make_unique<Ledger>(clock, path, [this, onFault](const std::string &fault) {
            QMetaObject::invokeMethod(&m_home, [onFault, fault] { onFault(fault); });
        });
        m_timer = std::make_unique<QTimer>();
        m_timer->callOnTimeout([this, peak = std::size_t(0)]() mutable {
            constexpr std::size_t worthReturning = 50'000;
            peak = std::max(peak, m_ledger->unfolded());
            m_ledger->save();
            if (m_ledger->unfolded() == 0 && std::exchange(peak, 0) >= worthReturning)
                returnFreedMemory();
        });
        m_timer->start(std::chrono::duration_cast<std::chrono::milliseconds>(Ledger::savingPeriod));
    });
}

CounterKeeper::~CounterKeeper()
{
    m_thread.call([this] {
        m_timer.reset();
        m_ledger.reset();
    });
}

Status CounterKeeper::attach(MemoryStore &store)
{
    Status attached = success;
    m_thread.call([&] { attached = m_ledger->attach(store); });
    QCoreApplication::sendPostedEvents(&m_home);
    return attached;
}

void CounterKeeper::detach()
{
    m_thread.call([this] { m_ledger->detach(); });
    QCoreApplication::sendPostedEvents(&m_home);
}

void CounterKeeper::saveSoon()
{
    m_thread.post([this] { m_ledger->save(); });
}

void CounterKeeper::read(const UsageQuestion &question, const Callback<UsageAnswer> &done)
{
    m_thread.post([this, question, done = done]() mutable {
        QMetaObject::invokeMethod(&m_home,
                                  [done = std::move(done), answer = m_ledger->read(question)]() mutable {
                                      done(std::move(answer));
                                  });
    });
}

} // namespace headgate
