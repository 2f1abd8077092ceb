#include "ui/events/event_export.h"

#include "core/base/csv.h"
#include "core/base/text.h"
#include "core/config/document/json.h"
#include "core/config/document/record.h"
#include "core/config/storage/pending_file.h"

#include <QCoreApplication>
#include <QPointer>
#include <QProgressDialog>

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
        : QProgressDialog({}, tr("Cancel"), 0, 0, window), m_gateway(gateway), m_query(query),
          m_file(path.toStdString()), m_isCsv(path.endsWith(".csv", Qt::CaseInsensitive)),
          m_done(std::move(done))
    {
        setWindowTitle(tr("Export Events"));
        setMinimumDuration(400);
        connect(this, &QProgressDialog::canceled, this, &QObject::deleteLater);
    }

    void start()
    {
        const Status begun = m_file.write(m_isCsv ? concat(byteOrderMark, lineOf({}, &Node::name)) : "");
        begun ? askForMore() : finish(begun);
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
        std::string lines;
        for (const Event &event : events)
            lines += m_isCsv ? lineOf(event, &Node::text) : writeCompactJson(toNode(event)) + '\n';
        if (const Status written = m_file.write(lines); !written)
            return finish(written);
        if (events.size() < m_query.count)
            return finish(m_file.commit());
        m_query.before = events.back().id;
        setLabelText(tr("Events written: %L1").arg(m_written += events.size()));
        askForMore();
    }

    void finish(const Status &status)
    {
        deleteLater();
        m_done(status);
    }

    Reports &m_gateway;
    EventQuery m_query;
    PendingFile m_file;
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
