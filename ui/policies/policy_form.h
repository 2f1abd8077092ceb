// A form for one part of the draft, which it edits, and follows while it can be seen. Owned by the GUI
// thread.
#pragma once

#include "ui/widgets/forms/shape_form.h"

namespace headgate {

class Workspace;

class PolicyForm final : public QWidget {
public:
    /// For the entries of a section or, if `section` is empty, for the fields at the top of the file.
    PolicyForm(Workspace &workspace, std::string section);

    /// `path` is the entry's, as in `Error::field`. The fields in `elsewhere` get no input.
    void showEntry(std::size_t index, const QString &path, const QStringList &elsewhere = {});
    void focusField(const QString &path) { m_form->focusField(path); }

private:
    void showEvent(QShowEvent *event) override;
    [[nodiscard]] FieldHint hintAt(const QString &path) const;
    /// Takes back what was typed but never reached the draft.
    void forgetMistake();
    [[nodiscard]] bool isElsewhere(const Error &mistake) const;
    void follow();
    void write();

    Workspace &m_workspace;
    std::string m_section;
    std::optional<std::size_t> m_index;
    QString m_path;
    QStringList m_elsewhere;
    Node m_shown; ///< The part as the draft last had it.
    ShapeForm *m_form = nullptr;
};

} // namespace headgate
