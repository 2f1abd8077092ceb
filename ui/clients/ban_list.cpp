#include "ui/clients/ban_list.h"

#include "core/limits/actions/model/key_action.h"
#include "ui/clients/client_commands.h"
#include "ui/clients/key_cell.h"
#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/theme/format.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QBoxLayout>
#include <QPushButton>

namespace headgate {

namespace {

constexpr std::size_t maxBans = 500;

} // namespace

BanList::BanList(Workspace &workspace, ClientCommands &commands)
    : m_workspace(workspace), m_table(new CellTable("bans", tr("Bans"),
                                                    {{tr("Who"), 3},
                                                     {},
                                                     {tr("Policy"), 2},
                                                     {tr("Where"), 2},
                                                     TableColumn::number(tr("Bans in a row")),
                                                     {tr("Until")},
                                                     TableColumn::number(tr("Left"))},
                                                    workspace.navigator())),
      m_total(Label::note({}, "banTotal")),
      m_create(button(
          "createBan", tr("New policy…"), [this] { Q_EMIT m_workspace.navigator().ruleRequested({}); },
          ButtonLook::Primary)),
      m_lift(button("liftBan", tr("Lift"),
                    [this, &commands] {
                        if (const auto *ban = m_table->chosen<BanRow>())
                            commands.liftBan(*ban);
                    })),
      m_poller(new Poller<Result<BanPage>>(
          this, workspace.navigator(),
          [this](const auto &done) {
              m_workspace.control().bans().listBans(
                  {.search = m_search, .count = maxBans},
                  [done](Result<BanPage> page) { done(Result<Result<BanPage>>(std::move(page))); });
          },
          [this](const Result<BanPage> &page) { showPage(page); }))
{
    guardAgainstWriting(workspace.gateway(), {m_lift});
    body().addWidget(m_table, 1);
    addRow({m_total, nullptr, m_create, m_lift});
    setFocusProxy(m_table);
    m_create->hide();
    m_lift->setEnabled(false);
    connect(m_table, &CellTable::choiceChanged, this,
            [this] { m_lift->setEnabled(m_table->chosen<BanRow>() != nullptr); });
    connect(&commands, &ClientCommands::banLifted, m_table, &CellTable::letRowsMove);
}

void BanList::search(const std::string &text)
{
    m_search = text;
    m_table->letRowsMove();
    m_poller->refresh();
}

void BanList::showPage(const Result<BanPage> &page)
{
    const PolicyFile &file = m_workspace.actions().file();
    const bool bans =
        std::ranges::any_of(file.policies, [](const Policy &policy) { return policy.ban.has_value(); });
    m_create->setVisible(!bans);
    m_table->setEmptyText(
        !page   ? tr("The bans cannot be read: %1.").arg(Format::foreign(page.error().message))
        : !bans ? tr("No policy bans anyone. Choose a ban in a policy's sentence, or add one from a recipe.")
        : m_search.empty()
            ? tr("Nobody is banned.")
            : tr("No banned key fits this search. Type the whole of a secret one, such as a username."));
    const BanPage none;
    const BanPage &found = page ? *page : none;
    m_total->setText(
        found.total > maxBans
            ? tr("The first %1 of %2. Search for the others.").arg(counted(maxBans), counted(found.total))
            : tr("Banned: %1. A key whose ban is lifted starts afresh.").arg(counted(found.total)));

    const WallTime now = m_workspace.health().now();
    std::vector<TableRow> rows;
    rows.reserve(found.bans.size());
    for (const BanRow &ban : found.bans) {
        const Policy *policy = file.policyNamed(ban.policy);
        rows.push_back(
            {concat(ban.policy, '\n', ban.key),
             {keyCell(ban.policy, ban.key, file),
              ban.isShadow ? TableCell::chip(tr("Would be banned"), Tone::Warning)
                           : TableCell::chip(tr("Banned"), Tone::Refused),
              {Format::name(ban.policy)},
              {policy && policy->bansEverywhere ? tr("All routes") : tr("The policy's routes"), Tone::Muted},
              {counted(ban.number)},
              {Format::time(ban.until, now)},
              {Format::duration(
                  std::chrono::ceil<std::chrono::seconds>(std::max(ban.until - now, Duration())))}},
             ban});
    }
    m_table->setRows(std::move(rows));
}

} // namespace headgate
