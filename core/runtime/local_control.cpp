#include "core/runtime/local_control.h"

#include "core/policy/policy_reader.h"
#include "core/runtime/runtime.h"

namespace headgate {

LocalControl::LocalControl(const Clock &clock) : m_context(new QObject)
{
    m_thread.setObjectName("runtime");
    m_context->moveToThread(&m_thread);
    connect(&m_thread, &QThread::finished, m_context, &QObject::deleteLater);
    m_thread.start();

    const auto emitting = [this](auto signal) {
        return [this, signal](const auto &value) {
            onOwnThread([this, signal, value] { Q_EMIT(this->*signal)(value); });
        };
    };
    const auto warn = [emitWarned = emitting(&Control::warned)](const std::string &text) {
        emitWarned(QString::fromStdString(text));
    };
    const Runtime::Observer observer{emitting(&Control::statusChanged), emitting(&Control::activityReported),
                                     warn, emitting(&Control::usageSampled)};
    onRuntimeThread([this, &clock, observer] { m_runtime = std::make_unique<Runtime>(clock, observer); });
}

LocalControl::~LocalControl()
{
    onRuntimeThread([this] {
        m_runtime.reset();
        m_thread.quit();
    });
    m_thread.wait();
}

void LocalControl::start(const Node &settings, const Node &policy, Done done)
{
    onRuntimeThread([this, settings, policy, finish = returning(std::move(done))] {
        const Result<Settings> read = readSettings(settings);
        Result<PolicyFile> file = read ? readPolicy(policy) : read.error();
        if (file)
            m_runtime->start(*read, *std::move(file), finish);
        else
            finish(file.error());
    });
}

void LocalControl::stop()
{
    onRuntimeThread([this] { m_runtime->stop(); });
}

void LocalControl::applyPolicy(const Node &policy, Done done)
{
    onRuntimeThread([this, policy, finish = returning(std::move(done))] {
        Result<PolicyFile> file = readPolicy(policy);
        finish(file ? m_runtime->applyPolicy(*std::move(file)) : file.error());
    });
}

void LocalControl::onRuntimeThread(std::function<void()> action)
{
    QMetaObject::invokeMethod(m_context, std::move(action), Qt::QueuedConnection);
}

void LocalControl::onOwnThread(std::function<void()> action)
{
    QMetaObject::invokeMethod(this, std::move(action), Qt::QueuedConnection);
}

Control::Done LocalControl::returning(Done done)
{
    return [this, done = std::move(done)](const Status &status) {
        onOwnThread([done, status] { done(status); });
    };
}

} // namespace headgate
