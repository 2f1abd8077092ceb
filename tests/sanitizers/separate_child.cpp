// QProcess starts a child in its parent's memory. ThreadSanitizer takes that for a fork, and then stops
// watching the parent. Here the child gets memory of its own.
#include <linux/sched.h>

using ChildMain = int (*)(void *);

int interceptedClone(ChildMain, void *stack, int flags, void *argument, int *handle, void *tls,
                     int *child) asm("__interceptor_clone");
int separateClone(ChildMain run, void *stack, int flags, void *argument, int *handle) asm("clone");

int separateClone(ChildMain run, void *stack, int flags, void *argument, int *handle)
{
    return interceptedClone(run, stack, flags & ~CLONE_VM, argument, handle, nullptr, nullptr);
}
