// One response of the draft, or a built-in one, with what a client would get.
#pragma once

#include "ui/policies/entry_editor.h"

#include <QCoreApplication>

class QPlainTextEdit;

namespace headgate {

class EntryName;
class PolicyForm;
class Workspace;

class ResponseEditor final : public EntryEditor {
    Q_DECLARE_TR_FUNCTIONS(ResponseEditor)

public:
    explicit ResponseEditor(Workspace &workspace);

    void showRow(std::size_t row) override;
    void focusField(const QString &path) override;
    void focusName() override;

private:
    [[nodiscard]] QString preview() const;
    void adopt();

    Workspace &m_workspace;
    std::string m_response;
    EntryName *m_name;
    PolicyForm *m_form;
    QWidget *m_scroll;
    QWidget *m_builtIn;
    QPlainTextEdit *m_preview;
};

} // namespace headgate
