#include "core/manage/runtime/local_control.h"

#include "core/manage/runtime/runtime.h"
#include "core/proxy/net/tls.h"

namespace headgate {

LocalControl::LocalControl(const Clock &clock, const std::string &stateFolder)
{
    m_thread.setObjectName("runtime");
    m_context.moveToThread(&m_thread);
    m_thread.start();
    QMetaObject::invokeMethod(&m_context, [this, &clock, stateFolder] {
        m_runtime =
            std::make_unique<Runtime>(clock, Runtime::Options{.stateFolder = stateFolder, .isWatched = true});
        connect(m_runtime.get(), &Control::statusChanged, this, &Control::statusChanged);
        connect(m_runtime.get(), &Control::activityReported, this, &Control::activityReported);
        connect(m_runtime.get(), &Control::actionsChanged, this, &Control::actionsChanged);
        connect(m_runtime.get(), &Control::policyReplaced, this, &Control::policyReplaced);
        connect(m_runtime.get(), &Control::warned, this, &Control::warned);
    });
}

LocalControl::~LocalControl()
{
    QMetaObject::invokeMethod(&m_context, [this] {
        m_runtime.reset();
        releaseOpenSslOfThread();
        m_thread.quit();
    });
    m_thread.wait();
}

template <typename Method, typename T, typename... Arguments>
void LocalControl::forward(Method method, Callback<T> done, const Arguments &...arguments)
{
    const Callback<T> bringBack = [this, done = std::move(done)](Result<T> answer) {
        QMetaObject::invokeMethod(this,
                                  [done, answer = std::move(answer)]() mutable { done(std::move(answer)); });
    };
    QMetaObject::invokeMethod(&m_context, [this, method, bringBack, arguments...] {
        (*m_runtime.*method)(arguments..., bringBack);
    });
}

void LocalControl::start(const Node &settings, const Node &policy, Done done)
{
    forward(&Control::start, std::move(done), settings, policy);
}

void LocalControl::stop()
{
    QMetaObject::invokeMethod(&m_context, [this] { m_runtime->stop(); });
}

void LocalControl::applyPolicy(const Node &policy, Done done)
{
    forward(&Control::applyPolicy, std::move(done), policy);
}

void LocalControl::readPolicy(Callback<VersionedPolicy> done)
{
    forward(&Control::readPolicy, std::move(done));
}

void LocalControl::replacePolicy(const VersionedPolicy &change, Callback<VersionedPolicy> done)
{
    forward(&Control::replacePolicy, std::move(done), change);
}

void LocalControl::explain(const TrialRequest &trial, Callback<Explanation> done)
{
    forward(&Control::explain, std::move(done), trial);
}

void LocalControl::setRecording(bool isOn, Done done)
{
    forward(&Control::setRecording, std::move(done), isOn);
}

void LocalControl::readRecording(std::uint64_t offset, Callback<RecordingPart> done)
{
    forward(&Control::readRecording, std::move(done), offset);
}

void LocalControl::setCandidate(const Node &policy, Done done)
{
    forward(&Control::setCandidate, std::move(done), policy);
}

void LocalControl::readCandidate(Callback<Candidate> done)
{
    forward(&Control::readCandidate, std::move(done));
}

void LocalControl::promoteCandidate(Done done)
{
    forward(&Control::promoteCandidate, std::move(done));
}

void LocalControl::listKeys(const KeyQuery &query, Callback<KeyPage> done)
{
    forward(&Control::listKeys, std::move(done), query);
}

void LocalControl::listRoutes(Callback<std::vector<SeenRoute>> done)
{
    forward(&Control::listRoutes, std::move(done));
}

void LocalControl::listEvents(const EventQuery &query, Callback<std::vector<Event>> done)
{
    forward(&Control::listEvents, std::move(done), query);
}

void LocalControl::readSeries(const SeriesQuery &query, Callback<Series> done)
{
    forward(&Control::readSeries, std::move(done), query);
}

void LocalControl::listActions(Callback<std::vector<KeyAction>> done)
{
    forward(&Control::listActions, std::move(done));
}

void LocalControl::takeAction(const KeyAction &action, Callback<KeyAction> done)
{
    forward(&Control::takeAction, std::move(done), action);
}

void LocalControl::undoAction(std::int64_t id, Done done)
{
    forward(&Control::undoAction, std::move(done), id);
}

} // namespace headgate
