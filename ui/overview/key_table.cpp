#include "ui/overview/key_table.h"

#include "ui/model/workspace.h"
#include "ui/overview/key_commands.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>
#include <QTableView>
#include <QToolButton>

namespace headgate {
namespace {

using Order = KeyQuery::Order;

constexpr std::array orderOfColumn{Order::Key,  Order::Tenant,  Order::Policy,  Order::Tier,
                                   Order::Used, Order::Percent, Order::Percent, Order::Reset};
constexpr int barColumn = 5;
constexpr std::size_t rowsPerPage = 200;
constexpr std::size_t maxRows = 5000;

class BarDelegate final : public QStyledItemDelegate {
public:
    explicit BarDelegate(RowModel<KeyUsage> *model) : QStyledItemDelegate(model), m_model(model) {}

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        QStyledItemDelegate::paint(painter, option, index);
        const KeyUsage &key = *m_model->at(index);
        if (!key.limit)
            return;
        QRectF bar = option.rect.adjusted(option.fontMetrics.horizontalAdvance("00000%"), 6, -12, -6);
        QColor track = option.palette.color(QPalette::Text);
        track.setAlpha(30);
        painter->fillRect(bar, track);
        bar.setWidth(bar.width() * std::min(key.percent(), 100.0) / 100);
        painter->fillRect(bar, Theme::colorOf(bandOf(key.percent())));
    }

private:
    RowModel<KeyUsage> *m_model;
};

} // namespace

KeyTable::KeyTable(Workspace &workspace)
    : m_commands(new KeyCommands(workspace, this)),
      m_model(new RowModel<KeyUsage>(
          columns(), [](const KeyUsage &key) { return key.policy + '\n' + key.key; }, this)),
      m_table(Theme::table("keys", tr("Keys"), m_model, {30, 17, 17, 11, 17, 26, 12})),
      m_search(new QLineEdit), m_total(Theme::plainLabel("keyCount")),
      m_poller(new Poller<KeyPage>(
          this, [this, &workspace](auto done) { workspace.control().monitoring().listKeys(m_query, done); },
          [this](KeyPage page) { showPage(std::move(page)); }))
{
    m_search->setObjectName("keySearch");
    m_search->setAccessibleName(tr("Search keys"));
    m_search->setPlaceholderText(tr("Search keys"));
    m_search->setClearButtonEnabled(true);
    m_table->setItemDelegateForColumn(barColumn, new BarDelegate(m_model));
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_table->addActions(m_commands->actions());
    QHeaderView *header = m_table->horizontalHeader();
    header->setSortIndicatorShown(true);
    header->setSortIndicator(barColumn, Qt::DescendingOrder);

    auto *top = new QHBoxLayout;
    top->addWidget(m_search, 1);
    top->addWidget(m_total, 1);
    for (QAction *action : m_commands->actions()) {
        auto *button = new QToolButton;
        button->setDefaultAction(action);
        top->addWidget(button);
    }
    auto *layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(m_table);

    connect(m_search, &QLineEdit::textChanged, this, [this](const QString &text) {
        m_query.search = text.trimmed().toStdString();
        m_query.count = rowsPerPage;
        m_poller->refresh();
    });
    connect(header, &QHeaderView::sortIndicatorChanged, this, [this](int column, Qt::SortOrder order) {
        m_query.order = orderOfColumn.at(std::clamp<int>(column, 0, orderOfColumn.size() - 1));
        m_query.descending = order == Qt::DescendingOrder;
        m_poller->refresh();
    });
    connect(m_table->verticalScrollBar(), &QScrollBar::valueChanged, this, [this](int value) {
        if (value == m_table->verticalScrollBar()->maximum() &&
            m_query.count == std::size_t(m_model->rowCount())) {
            m_query.count = std::min(m_query.count + rowsPerPage, maxRows);
            m_poller->refresh();
        }
    });
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &KeyTable::followSelection);
    connect(m_table, &QTableView::activated, m_commands->actions().front(), &QAction::trigger);
    connect(m_commands, &KeyCommands::eventsRequested, this, &KeyTable::eventsRequested);
    connect(m_commands, &KeyCommands::notesChanged, this, [this] { m_poller->refresh(); });
    connect(&workspace.policy(), &PolicyDocument::changed, this, [this] { m_poller->refresh(); });
}

std::vector<RowModel<KeyUsage>::Column> KeyTable::columns() const
{
    const auto name = [this](const KeyUsage &key) {
        const KeyAction *label = m_commands->noteOn(key.key, KeyAction::Kind::Label);
        return (m_commands->noteOn(key.key, KeyAction::Kind::Pin) ? "★ " : "") +
               (label ? tr("%1 (%2)").arg(shown(label->text), shown(key.key)) : shown(key.key));
    };
    return {
        {tr("Key"), name},
        {tr("Tenant"), [](const KeyUsage &key) { return shown(key.tenant); }},
        {tr("Policy"), [](const KeyUsage &key) { return shown(key.policy); }},
        {tr("Tier"), [](const KeyUsage &key) { return shown(key.tier); }},
        {tr("Used"),
         [](const KeyUsage &key) {
             return key.limit ? tr("%L1 of %L2").arg(key.used).arg(*key.limit)
                              : tr("%L1, no limit").arg(key.used);
         }},
        {tr("Of limit"),
         [](const KeyUsage &key) { return key.limit ? tr("%1%").arg(qlonglong(key.percent())) : QString(); }},
        {tr("Status"), [](const KeyUsage &key) { return Theme::nameOf(bandOf(key.percent())); }},
        {tr("Resets in"),
         [](const KeyUsage &key) { return key.resetIn > 0s ? Theme::duration(key.resetIn) : QString(); }},
    };
}

void KeyTable::search(const QString &text)
{
    m_search->setText(text);
}

void KeyTable::showPage(KeyPage page)
{
    m_total->setText(page.total > page.keys.size()
                         ? tr("The first %L1 of %L2 keys").arg(page.keys.size()).arg(page.total)
                         : tr("Keys: %L1").arg(page.total));
    m_model->setRows(std::move(page.keys));
    followSelection();
}

void KeyTable::followSelection()
{
    m_commands->setKey(m_model->at(m_table->selectionModel()->selectedRows().value(0)));
}

} // namespace headgate
