#include "ui/shell/finder.h"

#include "core/config/settings/settings_shape.h"
#include "ui/model/workspace.h"
#include "ui/theme/format.h"
#include "ui/theme/icons.h"
#include "ui/widgets/forms/inputs.h"

#include <QCompleter>
#include <QHeaderView>
#include <QKeyEvent>
#include <QMenuBar>
#include <QPainter>
#include <QRegularExpression>
#include <QShortcut>
#include <QStandardItemModel>
#include <QTreeView>

namespace headgate {
namespace {

constexpr std::size_t maxClients = 5;
constexpr std::size_t maxOthers = 12;
constexpr QKeyCombination keys = Qt::CTRL | Qt::Key_K;

} // namespace

Finder::Finder(Workspace &workspace, QMenuBar &menus)
    : m_workspace(workspace), m_menus(menus), m_model(new QStandardItemModel(0, 2, this)),
      m_popup(new QCompleter(m_model, this))
{
    setObjectName("finder");
    setPlaceholderText(tr("Find a client, a policy or a command"));
    setAccessibleName(placeholderText());
    auto *list = new QTreeView;
    list->setObjectName("finderHits");
    m_popup->setPopup(list);
    m_popup->setWidget(this);
    m_popup->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    m_popup->setMaxVisibleItems(14);
    list->setRootIsDecorated(false);
    list->setHeaderHidden(true);
    list->header()->setStretchLastSection(false);
    list->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    list->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);

    connect(new QShortcut(keys, this), &QShortcut::activated, this, [this] {
        setFocus();
        selectAll();
    });
    connect(this, &QLineEdit::textEdited, this, &Finder::search);
    connect(m_popup, qOverload<const QModelIndex &>(&QCompleter::activated), this,
            [this](const QModelIndex &index) { open(index.row()); });
}

void Finder::search()
{
    const QString wanted = text().trimmed();
    ++m_search;
    m_opensFirst = false;
    m_found.back().clear();
    m_awaited = 0;
    if (wanted.isEmpty())
        return m_popup->popup()->hide();
    findInPolicy(wanted);
    findCommands(wanted, m_menus.actions());
    findSettings(wanted);
    findRequest(wanted);
    m_found.back().resize(std::min(m_found.back().size(), maxOthers));
    m_awaited = 2;
    findClients(ClientKind::Tenant);
    findClients(ClientKind::Address);
}

void Finder::findInPolicy(const QString &text)
{
    Navigator *navigator = &m_workspace.navigator();
    const Node &document = m_workspace.draft().document();
    const auto offer = [&](const std::string &name, const QString &kind, const char *icon,
                           const QString &field) {
        if (shown(name).contains(text, Qt::CaseInsensitive))
            m_found.back().push_back({Format::name(name), kind, icon,
                                      [navigator, field] { Q_EMIT navigator->fieldRequested(field); }});
    };
    for (const Node &policy : document["policies"].children)
        offer(policy.name, tr("Policy"), "policies", "policies/" + shown(policy.name) + "/limit");
    for (const Node &tier : document["tiers"].children)
        offer(tier.name, tr("Tier"), "tiers", "tiers/" + shown(tier.name));
    for (int index = 0; const Node &route : document["routes"].children)
        offer(labelOfRoute(route), tr("Route"), "gateway", QString("routes/%1/path").arg(index++));
}

void Finder::findCommands(const QString &text, const QList<QAction *> &actions)
{
    for (QAction *action : actions) {
        const QString name = action->iconText();
        if (action->menu()) {
            findCommands(text, action->menu()->actions());
        } else if (action->isEnabled() && action->isVisible() && name.contains(text, Qt::CaseInsensitive)) {
            m_found.back().push_back({name, tr("Command"), "more", [action = QPointer(action)] {
                                          if (action)
                                              action->trigger();
                                      }});
        }
    }
}

void Finder::findSettings(const QString &text)
{
    static const Shape settings = settingsShape();
    for (const Field &field : settings.fields) {
        const QString section = shown(field.name);
        if (const QString caption = captionOf(field.name);
            field.name != "$schema" && field.name != "version" &&
            (caption + ' ' + section).contains(text, Qt::CaseInsensitive))
            m_found.back().push_back(
                {caption, tr("Setting"), "more", [navigator = &m_workspace.navigator(), section] {
                     Q_EMIT navigator->settingsRequested(section);
                 }});
    }
}

void Finder::findRequest(const QString &text)
{
    static const QRegularExpression looksLikeId(R"(^(?=.*\d)[\w=;-]{16,128}$)");
    if (looksLikeId.match(text).hasMatch())
        m_found.back().push_back(
            {text, tr("Request id"), "events", [navigator = &m_workspace.navigator(), text] {
                 Q_EMIT navigator->eventsRequested("request:" + text);
             }});
}

void Finder::findClients(ClientKind kind)
{
    const ClientQuery query{.kind = kind,
                            .search = text().trimmed().toStdString(),
                            .range = m_workspace.time().range(),
                            .count = maxClients};
    m_workspace.reports().listClients(
        query, [self = QPointer(this), kind, search = m_search](const Result<ClientPage> &page) {
            if (!self || search != self->m_search)
                return;
            std::vector<Hit> &hits = self->m_found.at(static_cast<std::size_t>(kind));
            hits.clear();
            for (const ClientSummary &client : page ? page->clients : std::vector<ClientSummary>()) {
                const QString name = Format::name(client.name);
                hits.push_back(
                    {client.label.empty() ? name : QString("%1 (%2)").arg(Format::name(client.label), name),
                     kind == ClientKind::Tenant ? tr("Tenant") : tr("Address"), "clients",
                     [self, id = ClientId{kind, client.name}] {
                         Q_EMIT self->m_workspace.navigator().clientRequested(id);
                     }});
            }
            if (--self->m_awaited == 0)
                self->showHits();
        });
}

void Finder::showHits()
{
    m_onShow.clear();
    for (const std::vector<Hit> &hits : m_found)
        m_onShow.insert(m_onShow.end(), hits.begin(), hits.end());
    std::ranges::stable_partition(m_onShow, [this](const Hit &hit) {
        return hit.name.compare(text().trimmed(), Qt::CaseInsensitive) == 0;
    });
    if (m_opensFirst && !m_onShow.empty())
        return open(0);
    m_model->setRowCount(0);
    for (const Hit &hit : m_onShow) {
        auto *kind = new QStandardItem(hit.kind);
        kind->setForeground(Theme::colorOf(Tone::Muted));
        m_model->appendRow({new QStandardItem(iconNamed(hit.icon, Tone::Muted), hit.name), kind});
    }
    if (m_onShow.empty()) {
        m_model->appendRow(new QStandardItem(tr("Nothing has that in its name.")));
        m_model->item(0)->setEnabled(false);
    }
    m_popup->complete();
    m_popup->popup()->setCurrentIndex(m_popup->completionModel()->index(0, 0));
}

void Finder::open(int row)
{
    if (row >= std::ssize(m_onShow))
        return;
    const Hit hit = std::exchange(m_onShow, {})[row];
    m_popup->popup()->hide();
    clear();
    hit.open();
}

void Finder::keyPressEvent(QKeyEvent *event)
{
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        return QLineEdit::keyPressEvent(event);
    // What is on show may be for what was typed a moment ago.
    m_opensFirst = m_awaited > 0;
    if (!m_opensFirst && !text().isEmpty())
        open(std::max(0, m_popup->popup()->currentIndex().row()));
}

void Finder::paintEvent(QPaintEvent *event)
{
    QLineEdit::paintEvent(event);
    const QString hint = QKeySequence(keys).toString(QKeySequence::NativeText);
    if (!text().isEmpty() ||
        fontMetrics().horizontalAdvance(placeholderText() + hint) + 2 * Space::large > width())
        return;
    QPainter painter(this);
    painter.setFont(Theme::font(Theme::Size::Small));
    painter.setPen(Theme::colorOf(Tone::Muted));
    painter.drawText(rect().adjusted(0, 0, -Space::small - 2, 0), Qt::AlignRight | Qt::AlignVCenter, hint);
}

} // namespace headgate
