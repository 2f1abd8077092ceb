#include "ui/tuning/traffic_analysis.h"

#include "core/config/policy/policy_reader.h"
#include "core/config/settings/settings.h"
#include "ui/model/workspace.h"
#include "ui/theme/format.h"

#include <QThread>

namespace headgate {
namespace {

bool addsPolicies(const Node &draft, const Node &running)
{
    const std::vector<Node> &drafted = draft["policies"].children;
    return std::any_of(drafted.begin(), drafted.end(),
                       [&running](const Node &policy) { return !running["policies"].find(policy.name); });
}

} // namespace

struct TrafficAnalysis::Job {
    Question question;
    TrafficFile file;
    std::atomic<bool> isCancelled = false;
    std::shared_ptr<const StudiedLimits> limits;
    Result<ReplayReport> report = Error{};

    Result<ReplayReport> run(const std::function<void(int)> &onPercent)
    {
        constexpr std::size_t maxRows = 200;
        const bool hasDraft = question.draft.kind != Node::Kind::Null;
        const Result<PolicyFile> running = readPolicy(question.running);
        const Result<PolicyFile> draft = running && hasDraft ? readPolicy(question.draft) : running;
        if (!draft)
            return draft.error();

        const bool hasNewLimits = addsPolicies(question.draft, question.running);
        const int passes = limits ? 1 : hasNewLimits ? 3 : 2;
        int pass = 0;
        file.onProgress = [&](double share) {
            onPercent(static_cast<int>(100 * (pass + share) / passes));
            return !isCancelled;
        };
        if (!limits) {
            Result<TrafficStudy> study = studyLimits(file, *running);
            if (!study)
                return study.error();
            ++pass;
            const std::size_t inForce = study->limits.size();
            if (hasNewLimits) {
                Result<TrafficStudy> drafted = studyLimits(file, *draft);
                if (!drafted)
                    return drafted.error();
                ++pass;
                for (LimitStudy &limit : drafted->limits) {
                    if (!question.running["policies"].find(limit.policy().name))
                        study->limits.push_back(std::move(limit));
                }
            }
            limits = std::make_shared<StudiedLimits>(StudiedLimits{*std::move(study), inForce});
        }
        return replay(file, *draft, &*running, maxRows);
    }
};

TrafficAnalysis::TrafficAnalysis(Workspace &workspace, QObject *parent)
    : QObject(parent), m_workspace(workspace)
{
}

TrafficAnalysis::~TrafficAnalysis()
{
    if (m_job)
        m_job->isCancelled = true;
    for (QThread *thread : findChildren<QThread *>())
        thread->wait();
}

TrafficAnalysis::Question TrafficAnalysis::questionAbout(const Traffic &traffic) const
{
    const PolicyDraft &draft = m_workspace.draft();
    return {traffic, m_workspace.policy().applied(),
            draft.reading() && !draft.brokenText() ? draft.reading()->document : Node()};
}

void TrafficAnalysis::open(const Traffic &traffic)
{
    start(questionAbout(traffic), false);
}

void TrafficAnalysis::refresh()
{
    const Question &last = m_job ? m_job->question : m_done;
    const Question now = questionAbout(last.traffic);
    if (now.traffic.path.isEmpty() || (now.running == last.running && now.draft == last.draft))
        return;
    start(now, !m_job && now.running == last.running && !addsPolicies(now.draft, now.running) &&
                   !addsPolicies(last.draft, last.running));
}

void TrafficAnalysis::cancel()
{
    if (m_job)
        std::exchange(m_job, nullptr)->isCancelled = true;
    Q_EMIT ended();
}

void TrafficAnalysis::start(const Question &question, bool keepsLimits)
{
    if (m_job)
        m_job->isCancelled = true;
    const auto job = m_job = std::make_shared<Job>();
    job->question = question;
    job->file.path = question.traffic.path.toStdString();
    if (const Result<Settings> settings = readSettings(m_workspace.gateway().settings()))
        job->file.trustedProxies = settings->trustedProxies;
    if (keepsLimits)
        job->limits = m_limits;

    QThread *thread = QThread::create([this, job] {
        job->report = job->run([this, work = job.get()](int percent) {
            QMetaObject::invokeMethod(this, [this, work, percent] {
                if (m_job.get() == work)
                    Q_EMIT progressed(percent);
            });
        });
    });
    thread->setParent(this);
    connect(thread, &QThread::finished, this, [this, thread, job] {
        thread->deleteLater();
        if (job == m_job)
            take(*job);
    });
    thread->start(QThread::LowPriority);
    Q_EMIT progressed(0);
}

void TrafficAnalysis::take(Job &job)
{
    m_job.reset();
    Q_EMIT ended();
    if (!job.report) {
        m_workspace.notices().fail(
            tr("The traffic was not replayed: %1").arg(shown(job.report.error().text())));
        return;
    }
    m_done = job.question;
    m_limits = job.limits;
    m_report = *std::move(job.report);
    Q_EMIT finished();
}

} // namespace headgate
