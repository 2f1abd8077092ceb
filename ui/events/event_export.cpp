#include "ui/events/event_export.h"

#include "core/base/csv.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"

#include <QCoreApplication>
#include <QPointer>
#include <QProgressDialog>
#include <QSaveFile>

namespace headgate {
namespace {

std::string lineOf(const Event &event, std::string Node::*part)
{
    std::vector<std::string> cells;
    for (const Node &field : toNode(event).children)
        cells.push_back(field.*part);
    return csvLine(cells);
}

class Export final : public QProgressDialog {
    Q_DECLARE_TR_FUNCTIONS(Export)

public:
    Export(Reports &gateway, const EventQuery &query, const QString &path, QWidget *window, Done done)
        : QProgressDialog({}, tr("Cancel"), 0, 0, window), m_gateway(gateway), m_query(query), m_file(path),
          m_isCsv(path.endsWith(".csv", Qt::CaseInsensitive)), m_done(std::move(done))
    {
        setWindowTitle(tr("Export Events"));
        setMinimumDuration(400);
        connect(this, &QProgressDialog::canceled, this, &QObject::deleteLater);
    }

    void start()
    {
        if (m_file.open(QIODevice::WriteOnly) &&
            write(m_isCsv ? concat(csvByteOrderMark, lineOf({}, &Node::name)) : ""))
            askForMore();
        else
            finish(fileError());
    }

private:
    void askForMore()
    {
        m_gateway.listEvents(m_query, [self = QPointer(this)](const Result<std::vector<Event>> &events) {
            if (self && !self->wasCanceled())
                events ? self->take(*events) : self->finish(events.error());
        });
    }

    void take(const std::vector<Event> &events)
    {
        for (const Event &event : events) {
            if (!write(m_isCsv ? lineOf(event, &Node::text) : writeCompactJson(toNode(event)) + '\n'))
                return finish(fileError());
        }
        if (events.size() < m_query.count)
            return finish(m_file.flush() && m_file.commit() ? Status(success) : fileError());
        m_query.before = events.back().id;
        setLabelText(tr("Events written: %L1").arg(m_written += events.size()));
        askForMore();
    }

    bool write(const std::string &bytes)
    {
        return m_file.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes);
    }

    [[nodiscard]] Error fileError() const
    {
        return {.message = m_file.errorString().toStdString(), .file = m_file.fileName().toStdString()};
    }

    void finish(const Status &status)
    {
        deleteLater();
        m_done(status);
    }

    Reports &m_gateway;
    EventQuery m_query;
    QSaveFile m_file;
    bool m_isCsv;
    std::size_t m_written = 0;
    Done m_done;
};

} // namespace

void exportEvents(Reports &gateway, const EventQuery &query, const QString &path, QWidget *window, Done done)
{
    (new Export(gateway, query, path, window, std::move(done)))->start();
}

} // namespace headgate
