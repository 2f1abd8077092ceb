// Edits one entry of a section of the draft. Owned by the GUI thread.
#pragma once

#include <QWidget>

namespace headgate {

class EntryEditor : public QWidget {
public:
    /// `row` is that of the section's list. It is called again whenever the draft has changed.
    virtual void showRow(std::size_t row) = 0;
    /// `path` is as in `Error::field`, and lies in the entry that is on show.
    virtual void focusField(const QString &path) = 0;
    /// For an entry that has just been made.
    virtual void focusName() = 0;
};

} // namespace headgate
