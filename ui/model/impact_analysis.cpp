#include "ui/model/impact_analysis.h"

#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_reader.h"
#include "core/limits/actions/overlay_builder.h"
#include "core/observe/recording/redaction.h"

#include <QEvent>
#include <QWidget>

namespace headgate {
namespace {

using State = ImpactFindings::State;

constexpr auto shortestPoll = 1s;

std::vector<std::int64_t> idsOf(const std::vector<KeyAction> &actions)
{
    std::vector<std::int64_t> ids;
    std::ranges::transform(actions, std::back_inserter(ids), &KeyAction::id);
    return ids;
}

std::vector<std::string> lackOf(const RecordedChunk &chunk, const std::vector<std::string> &needed)
{
    std::vector<std::string> lacking;
    std::ranges::set_difference(needed, chunk.kept, std::back_inserter(lacking));
    return lacking;
}

} // namespace

struct ImpactAnalysis::Job {
    Node today;
    Node proposed;
    std::vector<KeyAction> actions;
    std::shared_ptr<const ImpactFindings> earlier;
    std::shared_ptr<ImpactFindings> found;
    std::atomic<bool> isCancelled = false;
    QElapsedTimer watch;

    [[nodiscard]] Result<std::shared_ptr<const Snapshot>> snapshotOf(const Node &document) const
    {
        Result<PolicyFile> file = readPolicy(document);
        if (!file)
            return file.error();
        OverlayBuilder builder(*std::move(file));
        for (const KeyAction &action : actions)
            builder.add(action);
        return builder.snapshot();
    }

    /// Takes the newest chunks that have all that both files read.
    [[nodiscard]] State choose(const PolicyFile &todays, const PolicyFile &proposal, PastTraffic &past) const
    {
        const std::vector<RecordedChunk> &chunks = found->traffic->chunks;
        const std::vector<std::string> neededToday = Redaction(todays).names();
        const std::vector<std::string> needed = Redaction(proposal).names();
        std::size_t &first = found->firstChunk = chunks.size();
        while (first > 0 && std::ranges::includes(chunks[first - 1].kept, needed) &&
               std::ranges::includes(chunks[first - 1].kept, neededToday))
            --first;
        for (std::size_t i = first; i < chunks.size(); ++i)
            past.records.push_back(chunks[i].records);
        if (first < chunks.size())
            return State::Ready;
        // What today's file reads is being recorded, and only needs traffic.
        if (!chunks.empty())
            std::ranges::set_difference(lackOf(chunks.back(), needed), neededToday,
                                        std::back_inserter(found->lacking));
        return !found->lacking.empty()  ? State::Lacking
               : found->traffic->isKept ? State::NoTraffic
                                        : State::NotKept;
    }

    [[nodiscard]] State run(const std::function<void(int)> &onPercent)
    {
        followRenamings(today, proposed);
        const auto before = snapshotOf(today);
        const auto after = before ? snapshotOf(proposed) : before;
        if (!after) {
            found->error = after.error();
            return State::Failed;
        }
        PastTraffic past{found->traffic->paths,
                         found->traffic->trustedProxies,
                         [&](double share) {
                             if (!found->traffic->paths.empty())
                                 onPercent(static_cast<int>(100 * share));
                             return !isCancelled;
                         },
                         {},
                         found->traffic->logFormat};
        if (const State chosen =
                past.paths.empty() ? choose((*before)->file(), (*after)->file(), past) : State::Ready;
            chosen != State::Ready)
            return chosen;
        const bool isSame = earlier->state == State::Ready && earlier->traffic == found->traffic &&
                            earlier->firstChunk == found->firstChunk && earlier->actions == found->actions;
        Result<Comparison> made = compare(past, *before, *after, isSame ? &earlier->comparison : nullptr);
        if (!made) {
            found->error = made.error();
            return State::Failed;
        }
        found->comparison = *std::move(made);
        return found->comparison.proposed.workload->events > 0 || !past.paths.empty() ? State::Ready
                                                                                      : State::NoTraffic;
    }
};

ImpactAnalysis::ImpactAnalysis(TrafficSource &source, const ActionsInForce &actions, QObject *parent)
    : QObject(parent), m_source(source), m_actions(actions)
{
    m_thread.setMaxThreadCount(1);
    m_poll.callOnTimeout(this, &ImpactAnalysis::poll);
    m_poll.setInterval(shortestPoll);
    connect(&source, &TrafficSource::changed, this, &ImpactAnalysis::followTraffic);
    connect(&actions, &ActionsInForce::changed, this, [this] {
        if (idsOf(m_actions.taken()) != (m_job ? m_job->found->actions : m_findings->actions))
            outdate();
    });
}

ImpactAnalysis::~ImpactAnalysis()
{
    if (m_job)
        m_job->isCancelled = true;
    m_thread.waitForDone();
}

void ImpactAnalysis::serve(QWidget *view)
{
    m_views += view;
    view->installEventFilter(this);
    connect(view, &QObject::destroyed, this, [this](QObject *gone) { m_views.removeAll(gone); });
}

bool ImpactAnalysis::eventFilter(QObject * /*watched*/, QEvent *event)
{
    if (event->type() == QEvent::Show) {
        m_poll.start();
        m_source.refresh();
        followTraffic();
    }
    return false;
}

bool ImpactAnalysis::isWatched() const
{
    return std::ranges::any_of(m_views,
                               [](const QObject *view) { return view->property("visible").toBool(); });
}

void ImpactAnalysis::setFiles(Node today, Node proposed)
{
    if (today == m_today && proposed == m_proposed)
        return;
    m_today = std::move(today);
    m_proposed = std::move(proposed);
    m_sinceEdit.start();
    outdate();
}

void ImpactAnalysis::setAim(const Aim &aim)
{
    m_aim = aim;
    Q_EMIT changed();
}

const Comparison *ImpactAnalysis::comparison() const
{
    return m_findings->state == State::Ready ? &m_findings->comparison : nullptr;
}

Count ImpactAnalysis::suggestionFor(const LimitImpact &limit) const
{
    return limit.suggestion(m_aim.untouched, m_aim.headroom);
}

bool ImpactAnalysis::hasOtherSource() const
{
    const std::shared_ptr<const Traffic> &known = m_job ? m_job->found->traffic : m_findings->traffic;
    const std::shared_ptr<const Traffic> &now = m_source.current();
    return known != now &&
           (!known || !now || !known->paths.empty() || !now->paths.empty() || known->isKept != now->isKept);
}

/// A job that answers an edit goes on to its end, so that a drag sees results all along.
void ImpactAnalysis::outdate()
{
    m_isOutdated = true;
    if (m_job && !m_isAnswering)
        m_job->isCancelled = true;
    followTraffic();
}

void ImpactAnalysis::poll()
{
    if (!isWatched())
        return m_poll.stop();
    m_source.refresh();
    followTraffic();
}

void ImpactAnalysis::followTraffic()
{
    // New traffic is read from its start, which would hold up the answers to someone who is tuning.
    constexpr auto calm = 1s;
    const bool isOther = hasOtherSource();
    m_isOutdated = m_isOutdated || isOther;
    if (m_job && isOther)
        m_job->isCancelled = true;
    if (m_job || !isWatched() || !m_source.current() || m_today.kind == Node::Kind::Null)
        return;
    const bool isTuning = !isOther && m_findings->state == State::Ready && m_sinceEdit.isValid() &&
                          m_sinceEdit.elapsed() < calm / 1ms;
    if (m_isOutdated || (!isTuning && m_findings->traffic != m_source.current()))
        start(isTuning ? m_findings->traffic : m_source.current());
}

void ImpactAnalysis::start(std::shared_ptr<const Traffic> traffic)
{
    m_isAnswering = std::exchange(m_isOutdated, false);
    m_job = std::make_shared<Job>();
    m_job->today = m_today;
    m_job->proposed = m_proposed;
    m_job->actions = m_actions.taken();
    m_job->earlier = m_findings;
    m_job->found = std::make_shared<ImpactFindings>(
        ImpactFindings{.traffic = std::move(traffic), .actions = idsOf(m_job->actions)});
    m_job->watch.start();
    m_thread.start([this, job = m_job] {
        job->found->state = job->run([this](int percent) {
            QMetaObject::invokeMethod(this, [this, percent] { Q_EMIT progressed(percent); });
        });
        QMetaObject::invokeMethod(this, [this, job] { take(job); });
    });
}

void ImpactAnalysis::take(const std::shared_ptr<Job> &job)
{
    m_job.reset();
    m_isAnswering = false;
    if (!job->isCancelled) {
        // It spends at most a tenth of its time on keeping up with the traffic.
        if (job->found->traffic != m_findings->traffic)
            m_poll.start(std::max<std::chrono::milliseconds>(shortestPoll, job->watch.elapsed() * 10ms));
        m_findings = job->found;
    }
    if (m_isOutdated)
        followTraffic();
    Q_EMIT changed();
}

} // namespace headgate
