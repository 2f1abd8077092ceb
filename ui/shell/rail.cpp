#include "ui/shell/rail.h"

#include "ui/gateway/gateway_text.h"
#include "ui/model/workspace.h"
#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QListWidget>
#include <QPainter>
#include <QStyledItemDelegate>

namespace headgate {
namespace {

constexpr int badgeRole = Qt::UserRole;
constexpr std::array iconNames{"overview", "clients", "events", "policies", "tiers", "tuning", "gateway"};
constexpr std::array healthOfParts{&GatewayText::nodes, &GatewayText::upstreams, &GatewayText::store};

class PageDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem &option,
                                 const QModelIndex & /*index*/) const override
    {
        return {0, option.fontMetrics.height() + Space::large + 2};
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        const bool isChosen = option.state.testFlag(QStyle::State_Selected);
        const bool showsFocus =
            option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
        const Tone tone = isChosen ? Tone::Accent : Tone::Plain;
        const QString badge = index.data(badgeRole).toString();
        const QRect box = option.rect;
        painter->save();
        drawBox(*painter, box,
                isChosen                                         ? Theme::tintOf(Tone::Accent)
                : option.state.testFlag(QStyle::State_MouseOver) ? Theme::tintOf(Tone::Muted, 0.08)
                                                                 : QColor(),
                showsFocus ? Theme::colorOf(Tone::Accent) : QColor());
        iconNamed(iconNames.at(index.row()), tone)
            .paint(painter, box.left() + Space::small + 2, box.center().y() - 7, Space::large, Space::large);
        painter->setFont(Theme::font(Theme::Size::Body, isChosen));
        painter->setPen(Theme::colorOf(tone));
        painter->drawText(box.adjusted(2 * Space::large + Space::tiny, 0, 0, 0), Qt::AlignVCenter,
                          index.data().toString());
        drawChip(*painter, box.adjusted(box.width() - chipSize(badge).width() - Space::small, 0, 0, 0), badge,
                 Tone::Refused);
        painter->restore();
    }
};

} // namespace

Rail::Rail(Workspace &workspace, QMenu *gateways)
    : m_workspace(workspace), m_name(Label::heading(tr("This computer"))),
      m_state(new Label("gatewayState", Label::Look::Dot)), m_pages(new QListWidget)
{
    m_pages->setObjectName("pages");
    m_pages->setAccessibleName(tr("Pages"));
    m_pages->setFrameShape(QFrame::NoFrame);
    m_pages->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_pages->setItemDelegate(new PageDelegate(m_pages));
    m_pages->viewport()->setAttribute(Qt::WA_Hover);
    m_pages->addItems(titles().replaceInStrings("&", ""));
    m_pages->setCurrentRow(0);

    QVBoxLayout *column = columnIn(this, Space::radius);
    column->setContentsMargins(Space::small + 2, Space::medium, Space::small + 3, Space::medium + 2);
    column->addWidget(makeSwitcher(gateways));
    column->addSpacing(Space::small);
    column->addWidget(m_pages, 1);
    while (m_health.size() <= healthOfParts.size()) {
        QHBoxLayout *line = rowOf({m_health.emplace_back(new Label({}, Label::Look::Dot))});
        line->setContentsMargins(Space::small, 0, 0, 0);
        column->addLayout(line);
    }
    setFixedWidth(fontMetrics().height() * 12);

    connect(m_pages, &QListWidget::currentRowChanged, this,
            [this](int row) { Q_EMIT pageChosen(Page(row), false); });
    connect(m_pages, &QListWidget::clicked, this,
            [this](const QModelIndex &index) { Q_EMIT pageChosen(Page(index.row()), true); });
    for (const auto signal : {&GatewaySession::statusChanged, &GatewaySession::linkChanged})
        connect(&workspace.gateway(), signal, this, &Rail::refresh);
    connect(&workspace.health(), &Health::changed, this, &Rail::refresh);
    connect(&workspace.fleet(), &Fleet::changed, this, &Rail::refresh);
    const auto showPolicy = [this] {
        if (m_workspace.draft().isTentative())
            return;
        const Condition policy = GatewayText::policy(m_workspace);
        m_health.back()->say(policy.text, policy.tone);
        m_health.back()->setToolTip(Format::toolTip(m_workspace.policy().file().path));
    };
    connect(&workspace.policy(), &PolicyDocument::changed, this, showPolicy);
    connect(&workspace.draft(), &PolicyDraft::changed, this, showPolicy);
    refresh();
}

QStringList Rail::titles()
{
    return {tr("&Overview"), tr("&Clients"), tr("&Events"), tr("&Policies"),
            tr("T&iers"),    tr("&Tuning"),  tr("&Gateway")};
}

QWidget *Rail::makeSwitcher(QMenu *gateways)
{
    QPushButton *switcher = button("switcher", {}, [] {});
    switcher->setAccessibleName(tr("Choose a gateway"));
    switcher->setMenu(gateways);
    switcher->setFixedHeight(2 * fontMetrics().height() + Space::large);
    QVBoxLayout *lines = columnIn(switcher, 0);
    lines->setContentsMargins(Space::medium - 2, Space::radius, Space::large + Space::tiny, Space::radius);
    for (Label *line : {m_name, m_state}) {
        line->setAttribute(Qt::WA_TransparentForMouseEvents);
        lines->addWidget(line);
    }
    return switcher;
}

void Rail::setGatewayName(const QString &name)
{
    m_name->setText(name);
}

void Rail::setPage(Page page)
{
    const QSignalBlocker quiet(this);
    m_pages->setCurrentRow(static_cast<int>(page));
}

void Rail::refresh()
{
    const Condition state = GatewayText::state(m_workspace);
    m_state->say(state.text, state.tone);
    // The last line is the policy's. It compares whole documents, so it follows only their changes.
    for (std::size_t i = 0; i < healthOfParts.size(); ++i) {
        const Condition part = healthOfParts.at(i)(m_workspace);
        m_health[i]->say(part.text, part.tone);
        m_health[i]->setVisible(!part.text.isEmpty());
    }
    const std::size_t alerts = m_workspace.health().attention().alerts.size();
    m_pages->item(0)->setData(badgeRole, alerts > 0 ? counted(alerts) : QString());
    m_pages->item(0)->setData(Qt::AccessibleDescriptionRole,
                              tr("Needing attention: %1").arg(counted(alerts)));
}

void Rail::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    painter.fillRect(rect(), Theme::colorOf(Theme::Surface::Card));
    painter.fillRect(width() - 1, 0, 1, height(), Theme::colorOf(Theme::Surface::Line));
}

} // namespace headgate
