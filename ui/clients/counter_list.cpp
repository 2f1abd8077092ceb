#include "ui/clients/counter_list.h"

#include "ui/clients/client_commands.h"
#include "ui/clients/key_cell.h"
#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;
using Order = KeyQuery::Order;

constexpr std::array orderOfColumn{Order::Key,  Order::Tenant,  Order::Policy,  Order::Tier,
                                   Order::Used, Order::Percent, Order::Percent, Order::Reset};
constexpr int percentColumn = 5;
constexpr std::size_t countersPerPage = 100;
constexpr std::size_t maxCounters = 5000;

bool descends(Order order)
{
    return order >= Order::Used;
}

} // namespace

CounterList::CounterList(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_commands(commands), m_query{.count = countersPerPage},
      m_table(new CellTable("keys", tr("Counters"),
                            {{tr("Key"), 3},
                             {tr("Tenant")},
                             {tr("Policy")},
                             {tr("Tier")},
                             TableColumn::number(tr("Used")),
                             TableColumn::number(tr("Of limit")),
                             {{}, 2},
                             TableColumn::number(tr("Resets in"))},
                            workspace.navigator())),
      m_total(Label::note({}, "keyCount")),
      m_poller(new Poller<KeyPage>(
          this, workspace.navigator(),
          [this](auto done) { m_workspace.reports().listKeys(m_query, std::move(done)); },
          [this](const KeyPage &page) { showPage(page); }))
{
    QHBoxLayout *footer = rowOf({m_total, nullptr});
    for (const auto &[kind, name, text] : {std::tuple(Kind::Override, "overrideKey", tr("Give more…")),
                                           {Kind::Reset, "resetKey", tr("Reset…")},
                                           {Kind::Exempt, "exemptKey", tr("Exempt…")},
                                           {Kind::Block, "blockKey", tr("Block…")}})
        footer->addWidget(m_buttons[kind] = button(
                              name, text, [this, kind = kind] { ask(kind); },
                              kind == Kind::Block ? ButtonLook::Danger : ButtonLook::Usual));
    for (const auto &[kind, command] : m_buttons)
        guardAgainstWriting(workspace.gateway(), {command});
    body().addWidget(m_table, 1);
    body().addLayout(footer);
    setFocusProxy(m_table);

    std::map<int, Qt::SortOrder> rankings;
    for (int column = 0; column < std::ssize(orderOfColumn); ++column)
        rankings[column] = descends(orderOfColumn.at(column)) ? Qt::DescendingOrder : Qt::AscendingOrder;
    m_table->setRankings(rankings, percentColumn);
    connect(m_table, &CellTable::rankingChanged, this, [this] {
        m_query.order = orderOfColumn.at(m_table->rankedColumn());
        m_query.descending = descends(m_query.order);
        m_poller->refresh();
    });
    m_table->growAtEnd(m_query.count, countersPerPage, maxCounters, [this] { m_poller->refresh(); });
    connect(m_table, &CellTable::choiceChanged, this, &CounterList::followChoice);
    followChoice();
}

void CounterList::search(const std::string &text)
{
    m_query.search = text;
    m_query.count = countersPerPage;
    m_table->letRowsMove();
    m_poller->refresh();
}

void CounterList::showPage(const KeyPage &page)
{
    std::vector<TableRow> rows;
    rows.reserve(page.keys.size());
    for (const KeyUsage &key : page.keys) {
        rows.push_back(
            {key.policy + '\n' + key.key,
             {keyCell(key.policy, key.key, m_workspace.actions().file()),
              TableCell::link({ClientKind::Tenant, key.tenant}),
              {Format::name(key.policy)},
              {Format::name(key.tier), Tone::Muted},
              {key.limit ? tr("%1 of %2").arg(counted(key.used), counted(*key.limit))
                         : tr("%1, no limit").arg(counted(key.used))},
              {key.limit ? Format::percent(key.percent()) : QString(),
               Theme::toneOf(key.percent(), Tone::Plain), true},
              TableCell::bar(key.percent()),
              {key.resetIn > 0s ? Format::duration(std::max<Duration>(key.resetIn, 1s)) : QString()}},
             key});
    }
    m_total->setText(
        page.total > page.keys.size()
            ? tr("The first %1 of %2 counters").arg(counted(page.keys.size()), counted(page.total))
            : tr("Counters: %1").arg(counted(page.total)));
    m_table->setEmptyText(
        m_query.search.empty()
            ? tr("No counter is in use now. One appears with the first request that a policy counts.")
            : tr("No counter in use fits this search."));
    m_table->setRows(std::move(rows));
}

void CounterList::followChoice()
{
    const auto *key = m_table->chosen<KeyUsage>();
    for (const auto &[kind, command] : m_buttons)
        command->setEnabled(key &&
                            checkKeyAction({kind, key->policy, key->key, 0}, m_workspace.actions().file()));
}

void CounterList::ask(Kind kind)
{
    const auto *key = m_table->chosen<KeyUsage>();
    const Policy *policy = key ? m_workspace.actions().file().policyNamed(key->policy) : nullptr;
    if (!policy)
        return;
    const std::optional<std::string> address =
        addressOf({kind, key->policy, key->key}, m_workspace.actions().file());
    if (address && kind > Kind::Override)
        return m_commands.ask({.kind = kind, .key = *address});
    m_commands.ask({kind, key->policy, key->key}, {{.policy = key->policy,
                                                    .key = key->key,
                                                    .limit = key->limit,
                                                    .window = policy->quota.window,
                                                    .used = key->used}});
}

} // namespace headgate
