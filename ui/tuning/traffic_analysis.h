// Studies and replays a file of traffic on another thread. Owned by the GUI thread, where its signals arrive.
#pragma once

#include "core/observe/tuning/replay.h"

#include <QObject>

class QTemporaryFile;

namespace headgate {

class Workspace;

struct Traffic {
    QString path;
    QString name;
    std::shared_ptr<QTemporaryFile> copy; ///< Keeps a recording that was fetched from the gateway.
};

struct StudiedLimits {
    TrafficStudy study;
    std::size_t running = 0; ///< How many of the limits, from the first, are in force. The rest are drafted.
};

class TrafficAnalysis final : public QObject {
    Q_OBJECT

public:
    explicit TrafficAnalysis(Workspace &workspace, QObject *parent);
    ~TrafficAnalysis() override;

    /// If it cannot be read, or the work is cancelled, the earlier traffic stays.
    void open(const Traffic &traffic);
    /// Does again whatever a change of the policy or the draft has outdated.
    void refresh();
    void cancel();

    [[nodiscard]] const QString &name() const { return m_done.traffic.name; }
    [[nodiscard]] const std::shared_ptr<const StudiedLimits> &limits() const { return m_limits; }
    /// Of the draft, beside the running policy.
    [[nodiscard]] const ReplayReport &report() const { return m_report; }
    /// Otherwise the draft has a mistake, and the report is of the running policy.
    [[nodiscard]] bool isOfDraft() const { return m_done.draft.kind != Node::Kind::Null; }

Q_SIGNALS:
    void progressed(int percent);
    /// The work is over, with a result or without.
    void ended();
    void finished();

private:
    struct Question {
        Traffic traffic;
        Node running;
        Node draft;
    };
    struct Job;

    [[nodiscard]] Question questionAbout(const Traffic &traffic) const;
    void start(const Question &question, bool keepsLimits);
    void take(Job &job);

    Workspace &m_workspace;
    Question m_done;
    std::shared_ptr<Job> m_job;
    std::shared_ptr<const StudiedLimits> m_limits;
    ReplayReport m_report;
};

} // namespace headgate
