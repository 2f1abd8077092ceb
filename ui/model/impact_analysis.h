// Keeps a comparison of two policy files up to date, on another thread. Owned by the GUI thread.
#pragma once

#include "core/observe/tuning/comparison.h"
#include "ui/model/actions_in_force.h"
#include "ui/model/traffic_source.h"

#include <QElapsedTimer>
#include <QThreadPool>
#include <QTimer>

namespace headgate {

/// What was found for one question.
struct ImpactFindings {
    enum class State { Unknown, NotKept, NoTraffic, Lacking, Failed, Ready };

    State state = State::Unknown;
    std::shared_ptr<const Traffic> traffic;
    std::size_t firstChunk = 0; ///< Those before it lack something that one of the files reads.
    std::vector<std::int64_t> actions;
    std::vector<std::string> lacking; ///< As `Redaction::names` gives them.
    Error error;
    Comparison comparison;
};

class ImpactAnalysis final : public QObject {
    Q_OBJECT

public:
    /// What a suggestion aims at, as fractions.
    struct Aim {
        double untouched = 0.99;
        double headroom = 0.2;
    };

    ImpactAnalysis(TrafficSource &source, const ActionsInForce &actions, QObject *parent = nullptr);
    ~ImpactAnalysis() override;

    /// It works only while one of its views can be seen.
    void serve(QWidget *view);
    /// Both must be valid.
    void setFiles(Node today, Node proposed);
    /// Spares it the work that `other` has done.
    void startFrom(const ImpactAnalysis &other) { m_findings = other.m_findings; }
    void setAim(const Aim &aim);

    [[nodiscard]] const ImpactFindings &findings() const { return *m_findings; }
    /// Null unless the findings are ready.
    [[nodiscard]] const Comparison *comparison() const;
    /// Whether the findings are about the files and the source of now.
    [[nodiscard]] bool isCurrent() const { return !m_isOutdated && !m_isAnswering; }
    [[nodiscard]] Count suggestionFor(const LimitImpact &limit) const;

Q_SIGNALS:
    void changed();
    void progressed(int percent);

private:
    struct Job;

    bool eventFilter(QObject *watched, QEvent *event) override;
    [[nodiscard]] bool isWatched() const;
    [[nodiscard]] bool hasOtherSource() const;
    void outdate();
    void poll();
    void followTraffic();
    void start(std::shared_ptr<const Traffic> traffic);
    void take(const std::shared_ptr<Job> &job);

    TrafficSource &m_source;
    const ActionsInForce &m_actions;
    QObjectList m_views;
    Node m_today;
    Node m_proposed;
    Aim m_aim;
    std::shared_ptr<const ImpactFindings> m_findings = std::make_shared<ImpactFindings>();
    std::shared_ptr<Job> m_job;
    bool m_isOutdated = true;
    bool m_isAnswering = false; ///< The job is for a change, and not just for newer traffic.
    QElapsedTimer m_sinceEdit;
    QTimer m_poll;
    QThreadPool m_thread;
};

} // namespace headgate
