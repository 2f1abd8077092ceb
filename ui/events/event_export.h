// Events as files: CSV for spreadsheets, and JSON Lines for programs.
#pragma once

#include "core/manage/control/control.h"

class QWidget;

namespace headgate {

/// Writes all events of the history that pass `filter`, newest first, with progress and a way to cancel.
/// A name that ends in `.csv` gives CSV.
void exportEvents(Control &control, const std::string &filter, const QString &path, QWidget *window,
                  Control::Done done);

} // namespace headgate
