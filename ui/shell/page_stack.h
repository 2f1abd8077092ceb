// The pages, and the ways that lead from one to another.
#pragma once

#include "ui/model/navigator.h"

#include <QStackedWidget>

namespace headgate {

class PolicyFileActions;
class Workspace;

class PageStack final : public QStackedWidget {
    Q_OBJECT

public:
    /// The actions are for the Gateway page.
    PageStack(Workspace &workspace, QAction &main, QAction &settings, QAction &reload,
              PolicyFileActions &files, QWidget *window);

    void showPage(Page page);

Q_SIGNALS:
    void pageShown(headgate::Page page);

private:
    std::map<Page, QWidget *> m_pages;
};

} // namespace headgate
