// Control of a gateway in another process, through its admin API. Owned by one thread with a Qt event loop.
#pragma once

#include "core/manage/admin/admin_access.h"
#include "core/manage/control/control.h"

#include <deque>

class QNetworkAccessManager;
class QNetworkReply;

namespace headgate {

class RemoteControl final : public Control {
    Q_OBJECT

public:
    explicit RemoteControl(AdminAccess access);
    ~RemoteControl() override;

    /// Signals come from now on, the running policy among the first. A link that breaks is made again.
    void follow();
    void readStatus(Callback<GatewayStatus> done);

    /// Whoever runs the gateway's process starts and stops it, so these two do neither.
    void start(const Node &settings, const Node &policy, Done done) override;
    void stop() override;
    /// Only if the running policy is the last one that this object has applied or announced.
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

Q_SIGNALS:
    /// `problem` is empty while the link is up.
    void linkChanged(const QString &problem);

private:
    [[nodiscard]] QNetworkReply *send(const char *method, const std::string &target, const Node &body);
    void exchange(const char *method, const std::string &target, const Node &body, Callback<Node> done);
    template <typename T>
    void call(const char *method, const std::string &target, const Node &body, Callback<T> done);
    [[nodiscard]] Error errorOf(QNetworkReply &reply) const;

    void readStream(QNetworkReply &stream);
    void onEvent(std::string_view name, const Node &data);
    void setLink(const QString &problem);
    void applyNext();
    void refreshPolicy();

    AdminAccess m_access;
    QNetworkAccessManager *m_network;
    std::string m_streamed; ///< The start of an event.
    std::optional<QString> m_linkProblem;
    std::string m_version;
    std::deque<std::pair<Node, Done>> m_changes; ///< The first is on its way.
    std::uint64_t m_policyCalls = 0;
};

} // namespace headgate
