// Events as files: CSV for spreadsheets, and JSON Lines for programs.
#pragma once

#include "core/manage/control/monitoring.h"

class QWidget;

namespace headgate {

/// Writes all events of the history that pass `filter`, newest first, with progress and a way to cancel.
/// A name that ends in `.csv` gives CSV.
void exportEvents(Monitoring &gateway, const std::string &filter, const QString &path, QWidget *window,
                  Done done);

} // namespace headgate
