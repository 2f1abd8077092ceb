// The column at the window's side: which gateway this is, the pages, and the gateway's health.
#pragma once

#include "ui/model/navigator.h"

#include <QWidget>

class QListWidget;
class QMenu;

namespace headgate {

class Label;
class Workspace;

class Rail final : public QWidget {
    Q_OBJECT

public:
    /// `gateways` opens from the switcher.
    Rail(Workspace &workspace, QMenu *gateways);

    [[nodiscard]] static QStringList titles();
    void setGatewayName(const QString &name);
    void setPage(Page page);

Q_SIGNALS:
    void pageChosen(headgate::Page page, bool isByMouse);

private:
    [[nodiscard]] QWidget *makeSwitcher(QMenu *gateways);
    void refresh();
    void paintEvent(QPaintEvent *event) override;

    Workspace &m_workspace;
    Label *m_name;
    Label *m_state;
    QListWidget *m_pages;
    std::vector<Label *> m_health;
};

} // namespace headgate
