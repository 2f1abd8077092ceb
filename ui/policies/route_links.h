// The routes that name a policy, as buttons in its sentence, and a way to add another.
#pragma once

#include "core/config/policy/policy_reach.h"

#include <QCoreApplication>
#include <QWidget>

class QMenu;

namespace headgate {

class Workspace;

/// Of a text such as `POST /login` or `/v1/*`.
[[nodiscard]] Reach reachTyped(const QString &text, Limited what);

class RouteLinks final : public QObject {
    Q_DECLARE_TR_FUNCTIONS(RouteLinks)

public:
    /// Its widgets are children of `sentence`.
    RouteLinks(Workspace &workspace, QWidget *sentence);

    /// Returns whether the widgets are others now.
    bool showPolicy(const std::string &policy);
    [[nodiscard]] const QWidgetList &widgets() const { return m_widgets; }

private:
    void addButton(const QString &name, const QString &text, const std::function<void(QMenu &)> &fill);
    void fillRouteMenu(QMenu &menu, std::size_t route);
    void fillAddMenu(QMenu &menu);
    void apply(const Reach &reach);

    Workspace &m_workspace;
    QWidget *m_sentence;
    std::string m_policy;
    std::vector<std::pair<std::size_t, std::string>> m_routes; ///< Their indexes and labels.
    QWidgetList m_widgets;
};

} // namespace headgate
