// A usage report as a CSV file.
#pragma once

#include "core/manage/control/usage_reports.h"

#include <QString>

class QWidget;

namespace headgate {

/// Writes all pages of `query`, with progress and a way to cancel. The file is replaced only by a whole
/// report.
void exportUsage(UsageReports &gateway, const UsageQuery &query, const QString &path, QWidget *window,
                 const Done &done);

} // namespace headgate
