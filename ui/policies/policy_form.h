// A form for one part of the draft, which it follows and edits. Owned by the GUI thread.
#pragma once

#include "ui/widgets/forms/shape_form.h"

#include <QScrollArea>

namespace headgate {

class Workspace;

class PolicyForm final : public QScrollArea {
    Q_OBJECT

public:
    /// For the entries of a section or, if `section` is empty, for the fields at the top of the file.
    PolicyForm(Workspace &workspace, std::string section);

    /// `path` is the entry's, as in `Error::field`.
    void showEntry(std::size_t index, const QString &path);
    void showNothing();
    /// Takes back what was typed but never reached the draft.
    void forgetMistake();
    [[nodiscard]] ShapeForm &form() const { return *m_form; }

Q_SIGNALS:
    /// Something was typed, whether or not the draft could take it.
    void edited();

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] FieldHint hintFor(const QString &path) const;
    void follow();
    void write();

    Workspace &m_workspace;
    std::string m_section;
    std::optional<std::size_t> m_index;
    QString m_path;
    Node m_shown; ///< The part as the draft last had it.
    ShapeForm *m_form = nullptr;
};

} // namespace headgate
