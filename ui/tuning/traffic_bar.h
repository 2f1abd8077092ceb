// Where the traffic to tune by comes from: the gateway's recording, or a file.
#pragma once

#include "ui/tuning/traffic_analysis.h"

#include <QCoreApplication>
#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace headgate {

template <typename T>
class Poller;

class TrafficBar final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(TrafficBar)

public:
    TrafficBar(Workspace &workspace, TrafficAnalysis &analysis);

private:
    void showRecording(const RecordingPart &recording);
    void showProgress(std::optional<int> percent);
    void toggleRecording();
    void openFile();
    void fetch();
    /// `size` is that of the recording at the first part, so that one which grows is not chased for ever.
    void fetchPart(const std::shared_ptr<QTemporaryFile> &copy, std::optional<std::uint64_t> size);
    void failFetch(const QString &cause);

    Workspace &m_workspace;
    TrafficAnalysis &m_analysis;
    QPushButton *m_record;
    QPushButton *m_use;
    QPushButton *m_cancel;
    QLabel *m_summary;
    QLabel *m_recording;
    QProgressBar *m_progress;
    Poller<RecordingPart> *m_poller;
    bool m_isRecording = false;
    std::shared_ptr<QTemporaryFile> m_fetching;
};

} // namespace headgate
