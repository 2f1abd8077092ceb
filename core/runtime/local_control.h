// Control of a gateway in this process. Its runtime has a thread of its own, so the console never waits.
#pragma once

#include "core/base/clock.h"
#include "core/control/control.h"

#include <QThread>

#include <memory>

namespace headgate {

class Runtime;

class LocalControl final : public Control {
public:
    explicit LocalControl(const Clock &clock);
    ~LocalControl() override;

    void start(const Node &settings, const Node &policy, Done done) override;
    void stop() override;
    void applyPolicy(const Node &policy, Done done) override;

private:
    void onRuntimeThread(std::function<void()> action);
    void onOwnThread(std::function<void()> action);
    /// `done`, made safe to call from the runtime's thread.
    Done returning(Done done);

    QThread m_thread;
    QObject *m_context;
    std::unique_ptr<Runtime> m_runtime;
};

} // namespace headgate
