// Events as files: CSV for spreadsheets, and JSON Lines for programs.
#pragma once

#include "core/manage/control/reports.h"

#include <QString>

class QWidget;

namespace headgate {

/// Writes all events of the history that fit `query`, newest first, with progress and a way to cancel.
/// A name that ends in `.csv` gives CSV.
void exportEvents(Reports &gateway, const EventQuery &query, const QString &path, QWidget *window, Done done);

} // namespace headgate
