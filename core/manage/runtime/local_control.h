// Control of a gateway in this process. Its runtime has a thread of its own, so the console never waits.
#pragma once

#include "core/base/clock.h"
#include "core/manage/control/control.h"

#include <QThread>

#include <memory>

namespace headgate {

class Runtime;

class LocalControl final : public Control {
public:
    /// History and key actions are kept in `stateFolder`, or in memory if there is none.
    explicit LocalControl(const Clock &clock, const std::string &stateFolder = {});
    ~LocalControl() override;

    void start(const Node &settings, const Node &policy, Done done) override;
    void stop() override;
    void applyPolicy(const Node &policy, Done done) override;
    void readPolicy(Callback<VersionedPolicy> done) override;
    void replacePolicy(const VersionedPolicy &change, Callback<VersionedPolicy> done) override;
    void explain(const TrialRequest &trial, Callback<Explanation> done) override;
    void setRecording(bool isOn, Done done) override;
    void readRecording(std::uint64_t offset, Callback<RecordingPart> done) override;
    void setCandidate(const Node &policy, Done done) override;
    void readCandidate(Callback<Candidate> done) override;
    void promoteCandidate(Done done) override;
    void listKeys(const KeyQuery &query, Callback<KeyPage> done) override;
    void listRoutes(Callback<std::vector<SeenRoute>> done) override;
    void listEvents(const EventQuery &query, Callback<std::vector<Event>> done) override;
    void readSeries(const SeriesQuery &query, Callback<Series> done) override;
    void listActions(Callback<std::vector<KeyAction>> done) override;
    void takeAction(const KeyAction &action, Callback<KeyAction> done) override;
    void undoAction(std::int64_t id, Done done) override;

private:
    /// Makes the call on the runtime's thread, and brings its answer back.
    template <typename Method, typename T, typename... Arguments>
    void forward(Method method, Callback<T> done, const Arguments &...arguments);

    QThread m_thread;
    QObject m_context;
    std::unique_ptr<Runtime> m_runtime;
};

} // namespace headgate
