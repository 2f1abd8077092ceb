// Tells ThreadSanitizer that a call which Qt carries to another thread happens after it was posted, and
// before that thread is waited for. Debian's Qt is not instrumented, so its locks are invisible. The linker
// sends our uses of `invokeMethod` and `QThread::wait` through here.
#include <QThread>

#include <sanitizer/tsan_interface.h>

using PostedCall = QtPrivate::QSlotObjectBase;

bool realInvoke(QObject *object, PostedCall *call, Qt::ConnectionType type,
                void *result) asm("__real_" INVOKE_METHOD);
bool watchedInvoke(QObject *object, PostedCall *call, Qt::ConnectionType type,
                   void *result) asm("__wrap_" INVOKE_METHOD);
bool realWait(QThread *thread, QDeadlineTimer deadline) asm("__real_" THREAD_WAIT);
bool watchedWait(QThread *thread, QDeadlineTimer deadline) asm("__wrap_" THREAD_WAIT);

namespace {

class Handover final : public PostedCall {
public:
    /// `waiter` stands for a caller that blocks until the call is over, and is null if none does.
    Handover(PostedCall *call, void *waiter) : PostedCall(&carryOut), m_call(call), m_waiter(waiter)
    {
        __tsan_release(this);
    }

private:
    static void carryOut(int operation, PostedCall *base, QObject *receiver, void **arguments,
                         bool * /*same*/)
    {
        auto *self = static_cast<Handover *>(base);
        __tsan_acquire(self);
        if (operation == Operation::Call) {
            self->m_call->call(receiver, arguments);
            __tsan_release(self); // Whichever thread lets go of it last destroys it.
            if (self->m_waiter)
                __tsan_release(self->m_waiter);
        } else if (operation == Operation::Destroy) {
            self->m_call->destroyIfLastRef();
            delete self;
        }
        __tsan_release(QThread::currentThread());
    }

    PostedCall *m_call;
    void *m_waiter;
};

} // namespace

bool watchedInvoke(QObject *object, PostedCall *call, Qt::ConnectionType type, void *result)
{
    const bool blocks = type == Qt::BlockingQueuedConnection;
    const auto waiter = std::make_unique<char>();
    const bool wasTaken =
        realInvoke(object, new Handover(call, blocks ? waiter.get() : nullptr), type, result);
    __tsan_acquire(waiter.get());
    return wasTaken;
}

bool watchedWait(QThread *thread, QDeadlineTimer deadline)
{
    const bool hasEnded = realWait(thread, deadline);
    __tsan_acquire(thread);
    return hasEnded;
}
