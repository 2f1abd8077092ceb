#include "ui/tuning/traffic_bar.h"

#include "core/config/storage/state_folder_lock.h"
#include "ui/model/poller.h"
#include "ui/model/workspace.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QFileDialog>
#include <QProgressBar>
#include <QTemporaryFile>

namespace headgate {
namespace {

/// An offset at which a recording gives its state and none of its bytes.
constexpr std::uint64_t pastTheEnd = std::uint64_t(1) << 50;

} // namespace

TrafficBar::TrafficBar(Workspace &workspace, TrafficAnalysis &analysis)
    : m_workspace(workspace), m_analysis(analysis),
      m_record(button("recordTraffic", {}, [this] { toggleRecording(); })),
      m_use(button("useRecording", tr("Use Recording"), [this] { fetch(); })),
      m_cancel(button("cancelReplay", tr("Cancel"),
                      [this] {
                          m_fetching.reset();
                          m_analysis.cancel();
                      })),
      m_summary(paragraph("trafficSummary",
                          tr("No traffic yet. Record some, or open a recording or an access log."))),
      m_recording(plainLabel("recordingState")), m_progress(new QProgressBar),
      m_poller(new Poller<RecordingPart>(
          this,
          [&workspace](auto done) {
              workspace.control().tuning().readRecording(pastTheEnd, std::move(done));
          },
          [this](const RecordingPart &recording) { showRecording(recording); }))
{
    m_progress->setObjectName("replayProgress");
    m_progress->setAccessibleName(tr("Progress of the replay"));
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_record);
    layout->addWidget(m_use);
    layout->addWidget(button("openTraffic", tr("Open Traffic…"), [this] { openFile(); }));
    layout->addWidget(m_summary, 1);
    layout->addWidget(m_progress);
    layout->addWidget(m_cancel);
    layout->addWidget(m_recording);

    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, [this] { m_poller->refresh(); });
    connect(&analysis, &TrafficAnalysis::progressed, this, &TrafficBar::showProgress);
    connect(&analysis, &TrafficAnalysis::ended, this, [this] { showProgress(std::nullopt); });
    connect(&analysis, &TrafficAnalysis::finished, this, [this] {
        const ReplayReport &report = m_analysis.report();
        m_summary->setText(tr("%1. Requests and messages: %2. Unreadable lines: %3.")
                               .arg(m_analysis.name(), counted(report.requests), counted(report.skipped)));
    });
    showRecording({});
    showProgress(std::nullopt);
}

void TrafficBar::showRecording(const RecordingPart &recording)
{
    m_isRecording = recording.isRecording;
    m_record->setText(m_isRecording ? tr("Stop Recording") : tr("Record"));
    m_record->setEnabled(m_workspace.gateway().status().state == GatewayStatus::State::Serving);
    m_use->setEnabled(recording.size > 0);
    m_recording->setText(
        m_isRecording ? tr("Recording: %1").arg(locale().formattedDataSize(qint64(recording.size))) : "");
}

void TrafficBar::showProgress(std::optional<int> percent)
{
    m_progress->setValue(percent.value_or(0));
    m_progress->setVisible(percent.has_value());
    m_cancel->setVisible(percent.has_value());
}

void TrafficBar::toggleRecording()
{
    const bool starts = !m_isRecording;
    if (m_fetching) {
        m_fetching.reset();
        showProgress(std::nullopt);
    }
    m_workspace.control().tuning().setRecording(starts, [self = QPointer(this), starts](const Status &done) {
        if (!self)
            return;
        self->m_poller->refresh();
        if (!done)
            self->m_workspace.notices().fail(tr("Recording failed: %1").arg(shown(done.error().text())));
        else if (!starts)
            self->fetch();
    });
}

void TrafficBar::openFile()
{
    const QString path = QFileDialog::getOpenFileName(this, tr("Open a Recording or an Access Log"));
    if (path.isEmpty())
        return;
    m_fetching.reset();
    m_workspace.notices().succeed();
    m_analysis.open({path, QFileInfo(path).fileName()});
}

void TrafficBar::fetch()
{
    m_analysis.cancel();
    m_fetching = std::make_shared<QTemporaryFile>(m_workspace.stateFolder() + "/fetched-recording" +
                                                  QString::fromUtf8(StateFolderLock::scratchMark));
    if (!m_fetching->open())
        return failFetch(m_fetching->errorString());
    showProgress(0);
    fetchPart(m_fetching, std::nullopt);
}

void TrafficBar::fetchPart(const std::shared_ptr<QTemporaryFile> &copy, std::optional<std::uint64_t> size)
{
    // The gateway's thread may be the last to hold the answer, so the answer does not own the file.
    m_workspace.control().tuning().readRecording(
        copy->pos(),
        [self = QPointer(this), weak = std::weak_ptr(copy), size](const Result<RecordingPart> &part) {
            const std::shared_ptr<QTemporaryFile> file = weak.lock();
            if (!self || !file || file != self->m_fetching)
                return;
            if (!part)
                return self->failFetch(shown(part.error().text()));
            const std::uint64_t whole = size.value_or(part->size);
            const QByteArray bytes = QByteArray::fromBase64(QByteArray::fromStdString(part->base64));
            if (bytes.isEmpty() || part->size < whole)
                return self->failFetch(tr("it is empty, or a new one has begun"));
            if (file->write(bytes) != bytes.size() || !file->flush())
                return self->failFetch(file->errorString());
            if (const auto fetched = std::uint64_t(file->pos()); fetched < whole) {
                self->showProgress(int(100 * fetched / whole));
                return self->fetchPart(file, whole);
            }
            self->m_fetching.reset();
            self->m_analysis.open({file->fileName(), tr("The gateway's recording"), file});
        });
}

void TrafficBar::failFetch(const QString &cause)
{
    m_workspace.notices().fail(tr("The recording was not fetched: %1").arg(cause));
    m_fetching.reset();
    showProgress(std::nullopt);
}

} // namespace headgate
