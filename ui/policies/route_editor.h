// One route of the draft: what it matches, its limits, where it goes, and its WebSockets.
#pragma once

#include "ui/policies/entry_editor.h"

#include <QCoreApplication>

namespace headgate {

class Banner;
class Label;
class PolicyForm;
class Workspace;

class RouteEditor final : public EntryEditor {
    Q_DECLARE_TR_FUNCTIONS(RouteEditor)

public:
    explicit RouteEditor(Workspace &workspace);

    void showRow(std::size_t row) override;
    void focusField(const QString &path) override;
    void focusName() override;

private:
    Workspace &m_workspace;
    QString m_path;
    Label *m_title;
    Banner *m_remark;
    PolicyForm *m_form;
};

} // namespace headgate
