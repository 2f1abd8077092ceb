#include "ui/model/traffic_source.h"

#include "core/config/settings/settings.h"
#include "core/observe/recording/recording_file.h"
#include "ui/theme/format.h"

#include <QFileInfo>
#include <QPointer>

namespace headgate {

void TrafficSource::refresh()
{
    m_isAskedAgain = m_isFetching;
    if (m_file || std::exchange(m_isFetching, true))
        return;
    m_goal.reset();
    fetch();
}

void TrafficSource::fetch()
{
    m_gateway.control().tuning().readRecentTraffic(m_chunks.empty() ? 0 : m_chunks.back().number,
                                                   [self = QPointer(this)](Result<RecentTrafficPart> part) {
                                                       if (!self)
                                                           return;
                                                       if (part)
                                                           return self->take(*std::move(part));
                                                       // An older gateway keeps none, and one that cannot be
                                                       // reached has a banner of its own.
                                                       self->m_isFetching = false;
                                                       if (!self->m_recent) {
                                                           self->m_recent = std::make_shared<Traffic>();
                                                           Q_EMIT self->changed();
                                                       }
                                                   });
}

void TrafficSource::take(RecentTrafficPart part)
{
    std::erase_if(m_chunks, [&part](const RecordedChunk &chunk) {
        return chunk.number < part.first || chunk.number > part.last;
    });
    m_goal = m_goal.value_or(part.last);
    std::ranges::move(part.chunks, std::back_inserter(m_chunks));
    if (!part.chunks.empty() && m_chunks.back().number < *m_goal)
        return fetch();
    m_isFetching = false;
    if (!m_recent || m_recent->isKept != part.isOn ||
        !std::ranges::equal(m_recent->chunks, m_chunks, {}, &RecordedChunk::number, &RecordedChunk::number)) {
        m_recent = std::make_shared<Traffic>(Traffic{.isKept = part.isOn, .chunks = m_chunks});
        Q_EMIT changed();
    }
    if (m_isAskedAgain)
        refresh();
}

void TrafficSource::openFiles(const QStringList &paths)
{
    m_paths = paths;
    const Result<Settings> settings = readSettings(m_gateway.settings());
    Traffic files{.trustedProxies = settings ? settings->trustedProxies : std::vector<AddressRange>()};
    std::ranges::transform(paths, std::back_inserter(files.paths), &QString::toStdString);
    for (const QString &proxy : std::as_const(m_logProxies)) {
        if (const Result<AddressRange> range = AddressRange::parse(proxy.toStdString()))
            files.trustedProxies.push_back(*range);
    }
    if (std::ranges::none_of(files.paths, RecordingReader::isRecording))
        files.logFormat = m_logFormat.toStdString();
    m_file = std::make_shared<Traffic>(std::move(files));
    Q_EMIT changed();
}

void TrafficSource::readLogsWith(const QString &logFormat, const QStringList &trustedProxies)
{
    m_logFormat = logFormat;
    m_logProxies = trustedProxies;
    if (m_file)
        openFiles(m_paths);
}

void TrafficSource::closeFile()
{
    m_file.reset();
    Q_EMIT changed();
    refresh();
}

void TrafficSource::keepRecent(bool isOn)
{
    m_gateway.control().tuning().keepRecentTraffic(isOn, [self = QPointer(this)](const Status &turned) {
        if (self && !turned)
            self->m_notices.failUnchanged(turned.error().message);
        else if (self)
            self->refresh();
    });
}

void TrafficSource::saveRecent(const QString &path)
{
    const Result<std::unique_ptr<RecordingWriter>> writer =
        RecordingWriter::create(path.toStdString(), UINT64_MAX);
    Status written = writer ? success : Status(writer.error());
    for (auto chunk = m_chunks.begin(); written && chunk != m_chunks.end(); ++chunk)
        written = (*writer)->write(*chunk->records);
    if (written)
        m_notices.tell(tr("The traffic is saved in %1.").arg(QFileInfo(path).fileName()));
    else
        m_notices.fail(tr("The traffic was not saved: %1").arg(shown(written.error().text())));
}

} // namespace headgate
