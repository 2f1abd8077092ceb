#include "ui/policies/route_links.h"

#include "core/config/policy/policy_reach.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_text.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/menus.h"

#include <QInputDialog>
#include <QMenu>

namespace headgate {

Reach reachTyped(const QString &text, Limited what)
{
    const QString typed = text.simplified();
    const bool hasMethod = !typed.startsWith('/') && typed.contains(' ');
    return {hasMethod ? typed.section(' ', 0, 0).toStdString() : "",
            (hasMethod ? typed.section(' ', 1) : typed).toStdString(), what};
}

RouteLinks::RouteLinks(Workspace &workspace, QWidget *sentence)
    : QObject(sentence), m_workspace(workspace), m_sentence(sentence)
{
}

bool RouteLinks::showPolicy(const std::string &policy)
{
    constexpr std::size_t maxButtons = 6;
    m_policy = policy;
    const std::vector<Node> &all = m_workspace.draft().document()["routes"].children;
    decltype(m_routes) routes;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (useOfPolicy(all[i], policy))
            routes.emplace_back(i, labelOfRoute(all[i]));
    }
    if (std::exchange(m_routes, routes) == routes && !m_widgets.isEmpty())
        return false;
    for (QWidget *old : std::exchange(m_widgets, {})) {
        old->setObjectName({});
        old->hide();
        old->deleteLater();
    }
    for (const auto &[index, label] : std::span(routes).first(std::min(routes.size(), maxButtons))) {
        addButton(shown("route:" + label), Format::literal(Format::name(label)),
                  [this, route = index](QMenu &menu) { fillRouteMenu(menu, route); });
        m_widgets.back()->setFont(Theme::font(Theme::Size::Body, true));
    }
    if (routes.size() > maxButtons) {
        addButton("moreRoutes", tr("%1 more").arg(counted(routes.size() - maxButtons)), [this](QMenu &menu) {
            for (const auto &[index, label] : std::span(m_routes).subspan(maxButtons))
                fillRouteMenu(*menu.addMenu(Format::literal(Format::name(label))), index);
        });
    }
    addButton("addRoute", routes.empty() ? tr("no route yet: add one") : tr("Add a route"),
              [this](QMenu &menu) { fillAddMenu(menu); });
    setLook(*m_widgets.back(), ButtonLook::Link);
    return true;
}

void RouteLinks::addButton(const QString &name, const QString &text, const std::function<void(QMenu &)> &fill)
{
    QPushButton *made = button(name, text, [] {});
    made->setParent(m_sentence);
    dropMenuFrom(*made, fill);
    m_widgets += made;
}

void RouteLinks::fillRouteMenu(QMenu &menu, std::size_t route)
{
    menu.addAction(tr("Open the route"), this, [this, route] {
        Q_EMIT m_workspace.navigator().fieldRequested(QString("routes/%1/path").arg(route));
    });
    menu.addAction(tr("Take this policy off it"), this, [this, route] {
        Node document = m_workspace.draft().document();
        if (Node *routes = document.find("routes"); routes && route < routes->children.size())
            removePolicyFrom(routes->children[route], m_policy);
        m_workspace.draft().edit(std::move(document));
    });
}

void RouteLinks::fillAddMenu(QMenu &menu)
{
    const Node &document = m_workspace.draft().document();
    const Limited what = PolicyText::useOf(document, m_policy).value_or(Limited::Requests);
    menu.addAction(tr("Another path…"), this, [this, what] {
        const QString typed =
            QInputDialog::getText(m_sentence, tr("Add a Route"),
                                  tr("A path, with or without a method, such as POST /login or /v1/*"));
        if (!typed.trimmed().isEmpty())
            apply(reachTyped(typed, what));
    });
    menu.addSeparator();
    for (std::size_t index = 0; const Node &route : document["routes"].children) {
        if (!useOfPolicy(route, m_policy)) {
            menu.addAction(Format::literal(Format::name(labelOfRoute(route))), this, [this, index, what] {
                Node edited = m_workspace.draft().document();
                if (Node *routes = edited.find("routes"); routes && index < routes->children.size())
                    addPolicyTo(routes->children[index], m_policy, what);
                m_workspace.draft().edit(std::move(edited));
            });
        }
        ++index;
    }
}

void RouteLinks::apply(const Reach &reach)
{
    Node document = m_workspace.draft().document();
    if (const Status applied = applyPolicyTo(document, m_policy, reach); !applied)
        return m_workspace.notices().fail(tr("No route was added: %1").arg(shown(applied.error().message)));
    m_workspace.notices().succeed();
    m_workspace.draft().edit(std::move(document));
}

} // namespace headgate
