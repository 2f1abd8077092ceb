#include "core/observe/request_log/access_log_writer.h"

#include "core/base/duration.h"

#include <QFile>

#include <algorithm>
#include <condition_variable>
#include <filesystem>
#include <mutex>
#include <utility>

namespace headgate {

struct AccessLogWriter::Queue {
    static constexpr std::size_t worthWaking = 256 << 10;

    bool openFile()
    {
        const QIODevice::OpenMode mode = QIODevice::WriteOnly | QIODevice::Unbuffered;
        return file.isOpen() || (file.fileName().isEmpty() ? file.open(fileno(stdout), mode)
                                                           : file.open(mode | QIODevice::Append));
    }

    void drop(std::string_view lines, std::string cause)
    {
        trouble.droppedLines += std::ranges::count(lines, '\n');
        trouble.cause = std::move(cause);
    }

    /// Returns what was not written.
    std::string_view write(std::string_view lines)
    {
        // A full disk may have cut the last line short, and the next must not be joined to it.
        if (!openFile() || (endsInMidLine && file.write("\n") != 1))
            return lines;
        endsInMidLine = false;
        while (!lines.empty()) {
            const qint64 size = file.write(lines.data(), std::ssize(lines));
            if (size <= 0)
                break;
            endsInMidLine = lines[size - 1] != '\n';
            lines.remove_prefix(size);
        }
        return lines;
    }

    void run()
    {
        std::string batch;
        std::unique_lock lock(mutex);
        while (!isEnding || !waiting.empty()) {
            changed.wait_for(lock, 100ms, [this] { return isEnding || waiting.size() >= worthWaking; });
            batch.clear();
            if (batch.capacity() > 4 * worthWaking)
                batch.shrink_to_fit();
            batch.swap(waiting);
            if (batch.empty())
                continue;
            lock.unlock();
            const std::string_view rest = write(batch);
            lock.lock();
            if (!rest.empty())
                drop(rest, file.errorString().toStdString());
        }
        hasEnded = true;
        changed.notify_all();
    }

    QFile file;
    bool endsInMidLine = false;

    std::mutex mutex; ///< For the rest.
    std::condition_variable changed;
    std::string waiting;
    Trouble trouble;
    bool isEnding = false;
    bool hasEnded = false;
};

Result<std::shared_ptr<AccessLogWriter>> AccessLogWriter::open(const std::string &path)
{
    const auto writer = std::make_shared<AccessLogWriter>();
    const auto queue = std::make_shared<Queue>();
    std::error_code unknown;
    writer->m_isStream = path == standardOutput || std::filesystem::is_fifo(path, unknown);
    if (path != standardOutput)
        queue->file.setFileName(QString::fromStdString(path));
    // Opening a pipe waits for its reader, so that is left to the thread.
    if (!writer->m_isStream && !queue->openFile())
        return Error{.message = "cannot open the access log: " + queue->file.errorString().toStdString(),
                     .file = path};
    writer->m_queue = queue;
    writer->m_thread = std::thread([queue] { queue->run(); });
    return writer;
}

void AccessLogWriter::add(std::string_view lines)
{
    Queue &queue = *m_queue;
    const std::lock_guard lock(queue.mutex);
    const std::size_t before = queue.waiting.size();
    if (before + lines.size() > maxWaitingBytes)
        return queue.drop(lines, "it takes them more slowly than requests come");
    queue.waiting += lines;
    if (before < Queue::worthWaking && queue.waiting.size() >= Queue::worthWaking)
        queue.changed.notify_all();
}

AccessLogWriter::Trouble AccessLogWriter::takeTrouble()
{
    const std::lock_guard lock(m_queue->mutex);
    return std::exchange(m_queue->trouble, {});
}

void AccessLogWriter::finish()
{
    if (!m_thread.joinable())
        return;
    std::unique_lock lock(m_queue->mutex);
    m_queue->isEnding = true;
    m_queue->changed.notify_all();
    if (m_queue->changed.wait_for(lock, 2s, [this] { return m_queue->hasEnded; }))
        return m_thread.join();
    m_queue->drop(std::exchange(m_queue->waiting, {}), "it took none before it was closed");
    m_thread.detach();
}

} // namespace headgate
