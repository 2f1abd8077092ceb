// Says on every page that the draft has changes or a mistake, and offers what to do about it.
#pragma once

#include <QCoreApplication>
#include <QWidget>

class QPushButton;

namespace headgate {

class Label;
class Workspace;

class DraftBar final : public QWidget {
    Q_DECLARE_TR_FUNCTIONS(DraftBar)

public:
    DraftBar(Workspace &workspace, QWidget *parent);

    /// For a menu, so that they work while the bar is away.
    [[nodiscard]] const QList<QAction *> &commands() const { return m_commands; }

private:
    void paintEvent(QPaintEvent *event) override;
    void follow();
    void review();

    Workspace &m_workspace;
    QList<QAction *> m_commands;
    Label *m_state;
    Label *m_summary;
    QPushButton *m_showMistake;
    QPushButton *m_try;
    QPushButton *m_apply;
};

} // namespace headgate
