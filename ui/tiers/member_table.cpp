#include "ui/tiers/member_table.h"

#include "core/config/policy/policy_edits.h"
#include "core/config/storage/files.h"
#include "core/limits/engine/key_label.h"
#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/forms/inputs.h"
#include "ui/widgets/menus.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>

namespace headgate {

MemberTable::MemberTable(Workspace &workspace)
    : m_workspace(workspace),
      m_search(searchField("tiers:search", tr("Find a member, or type a tenant to add"))),
      m_add(button("tiers:addMember", tr("Add"), [this] { add(); })),
      m_move(button("tiers:moveMember", tr("Move to…"), [] {})),
      m_remove(button("tiers:removeMember", tr("Take out"),
                      [this] {
                          if (const auto *member = m_table->chosen<Membership>())
                              assign({{member->tenant, {}}});
                      })),
      m_table(new CellTable("tiers:members", tr("Members"), {{tr("Tenant"), 2}, {tr("Tier"), 1}},
                            workspace.navigator())),
      m_note(new ErrorLabel)
{
    setFocusProxy(m_search);
    makeFindTarget(*m_search);
    m_note->setObjectName("tiers:note");
    m_table->setMinimumHeight(5 * fontMetrics().height());
    QVBoxLayout *column = columnIn(this, Space::small);
    column->addLayout(rowOf(
        {m_search, m_add, m_move, m_remove, button("tiers:import", tr("Import…"), [this] { import(); })}));
    column->addWidget(m_table, 1);
    column->addWidget(m_note);
    dropMenuFrom(*m_move, [this](QMenu &menu) { offerTiers(menu); });
    connect(m_search, &QLineEdit::textChanged, this, &MemberTable::follow);
    connect(m_search, &QLineEdit::returnPressed, this, [this] {
        if (m_table->rows().empty())
            m_add->click();
    });
    connect(m_table, &CellTable::choiceChanged, this, &MemberTable::followChoice);
}

void MemberTable::showTier(const std::string &tier)
{
    m_tier = tier;
    follow();
}

void MemberTable::follow()
{
    constexpr std::size_t maxRows = 500;
    const Node &document = m_workspace.draft().document();
    const std::string search = m_search->text().trimmed().toStdString();
    // A member may be written as its secret key.
    const Result<PolicyFile> &reading = m_workspace.draft().reading();
    const PolicyFile &file = reading ? *reading : m_workspace.actions().file();
    std::vector<TableRow> rows;
    std::size_t total = 0;
    for (const Node &tier : document["tiers"].children) {
        for (const Node &member :
             search.empty() && tier.name != m_tier ? std::span<const Node>() : tier["members"].items()) {
            if (holdsIgnoringCase(member.text, search) && ++total <= maxRows)
                rows.push_back({member.text,
                                {TableCell::link({ClientKind::Tenant,
                                                  file.tenant.empty() ? member.text
                                                                      : labelMeantBy(member.text, file.tenant,
                                                                                     file.ipv6Prefix)}),
                                 {Format::name(tier.name), Tone::Muted}},
                                Membership{member.text, tier.name}});
        }
    }
    m_table->setEmptyText(
        !search.empty()
            ? tr("No tier has such a member. Add puts this tenant into %1.").arg(Format::name(m_tier))
        : document["defaultTier"].text == m_tier
            ? tr("This is the default tier, so it needs no members: it has all who are in no other.")
            : tr("This tier has no members. Type a tenant above, or import a list."));
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
    m_note->setHelp(
        total > maxRows
            ? tr("The first %1 of %2. Search to find the others.").arg(counted(maxRows), counted(total))
            : QString());
    m_note->say(!reading && reading.error().field.find("/members") != std::string::npos
                    ? shown(reading.error().message)
                    : QString());
    m_add->setEnabled(!search.empty());
    followChoice();
}

void MemberTable::followChoice()
{
    for (QPushButton *command : {m_move, m_remove})
        command->setEnabled(m_table->chosen<Membership>() != nullptr);
}

void MemberTable::assign(const std::vector<Membership> &members)
{
    Node document = m_workspace.draft().document();
    assignMembers(document, members);
    m_workspace.draft().edit(std::move(document));
}

void MemberTable::add()
{
    const std::string tenant = m_search->text().trimmed().toStdString();
    assign({{tenant, m_tier}});
    m_search->clear();
    m_table->choose(tenant);
}

void MemberTable::offerTiers(QMenu &menu)
{
    const auto *member = m_table->chosen<Membership>();
    if (!member)
        return;
    for (const std::string &tier : namesIn(m_workspace.draft().document()["tiers"]))
        menu.addAction(Format::literal(Format::name(tier)), this,
                       [this, moved = Membership{member->tenant, tier}] { assign({moved}); })
            ->setEnabled(tier != member->tier);
}

void MemberTable::import()
{
    const QString path = QFileDialog::getOpenFileName(this, tr("Import Members"), {},
                                                      tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
    if (path.isEmpty())
        return;
    const Result<std::string> bytes = readFile(path.toStdString());
    const Result<std::vector<Membership>> members =
        bytes ? readMemberList(*bytes, namesIn(m_workspace.draft().document()["tiers"]), m_tier)
              : bytes.error();
    if (!members) {
        const Error error = members.error().in(QFileInfo(path).fileName().toStdString());
        return m_note->say(tr("Nobody was imported: %1").arg(shown(error.text())));
    }
    assign(*members);
    m_note->say({});
    m_note->setHelp(tr("Tenants read from the file: %L1.").arg(members->size()));
}

} // namespace headgate
