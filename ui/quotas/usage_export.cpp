#include "ui/quotas/usage_export.h"

#include "core/base/csv.h"
#include "core/base/text.h"
#include "core/config/storage/pending_file.h"

#include <QCoreApplication>
#include <QPointer>
#include <QProgressDialog>

namespace headgate {
namespace {

struct UsageExport {
    Q_DECLARE_TR_FUNCTIONS(UsageExport)

public:
    PendingFile file;
    Status written;
};

} // namespace

void exportUsage(UsageReports &gateway, const UsageQuery &query, const QString &path, QWidget *window,
                 const Done &done)
{
    const QPointer progress(
        new QProgressDialog(UsageExport::tr("Exporting usage…"), UsageExport::tr("Cancel"), 0, 0, window));
    progress->setMinimumDuration(400);
    QObject::connect(progress, &QProgressDialog::canceled, progress, &QObject::deleteLater);
    const std::shared_ptr<UsageExport> state(new UsageExport{PendingFile(path.toStdString()), success});
    state->written = state->file.write(concat(byteOrderMark, usageCsvHeadings(query)));
    const auto isWanted = [progress] { return progress && !progress->wasCanceled(); };
    readAllUsage(
        gateway, query,
        [=](const UsagePage &page) {
            if (state->written)
                state->written = state->file.write(usageCsvLines(query, page));
            return state->written && isWanted();
        },
        [=](const Status &read) {
            if (!isWanted())
                return;
            progress->deleteLater();
            done(!read ? read : state->written ? state->file.commit() : state->written);
        });
}

} // namespace headgate
