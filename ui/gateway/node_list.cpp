#include "ui/gateway/node_list.h"

#include "ui/gateway/confirm_nodes_dialog.h"
#include "ui/model/workspace.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

namespace headgate {

using Member = Fleet::Member;

NodeList::NodeList(Workspace &workspace)
    : m_workspace(workspace),
      m_table(new CellTable("nodes", tr("Nodes"),
                            {{tr("Name")}, {}, {tr("Admin API"), 1}, {tr("File version")}, {tr("Started")}},
                            workspace.navigator())),
      m_note(Label::note()),
      m_include(button("includeNodes", tr("Include…"),
                       [this] { (new ConfirmNodesDialog(m_workspace.fleet(), this))->open(); })),
      m_forget(button("forgetNode", tr("Leave out"), [this] {
          if (const auto *member = m_table->chosen<Member>())
              m_workspace.fleet().forget(member->key());
      }))
{
    addRow({Label::heading(tr("Nodes")), m_note, nullptr, m_forget, m_include});
    body().setSpacing(Space::tiny);
    body().addWidget(m_table);
    m_table->setEmptyText(tr("The gateway is not running."));
    connect(&workspace.fleet(), &Fleet::changed, this, &NodeList::refresh);
    connect(&workspace.gateway(), &GatewaySession::linkChanged, this, &NodeList::refresh);
    connect(m_table, &CellTable::choiceChanged, this, &NodeList::followChoice);
    refresh();
}

void NodeList::refresh()
{
    const std::vector<Member> &members = m_workspace.fleet().members();
    const std::array states{
        TableCell::chip(tr("Not included"), Tone::Warning), TableCell::chip(tr("Joining"), Tone::Muted),
        TableCell::chip(tr("Answering"), Tone::Good), TableCell::chip(tr("Not answering"), Tone::Fault)};
    const bool isLinkDown = m_workspace.gateway().isLinkDown();
    std::vector<TableRow> rows;
    for (const Member &member : members) {
        const FleetNode &node = member.node;
        const QString version = Format::foreign(node.policyVersion.substr(0, 8));
        const bool differs = !version.isEmpty() && node.policyVersion != members.front().node.policyVersion;
        const std::string &url = member.url.empty() ? node.adminUrl : member.url;
        rows.push_back(
            {member.key(),
             {{Format::name(node.name), Tone::Plain, node.isSelf},
              states.at(
                  static_cast<std::size_t>(node.isSelf && isLinkDown ? Member::State::Silent : member.state)),
              !member.problem.isEmpty() ? TableCell{member.problem, Tone::Fault}
              : url.empty()             ? TableCell{tr("none"), Tone::Muted}
                                        : TableCell{Format::foreign(url)},
              differs ? TableCell{tr("%1, differs").arg(version), Tone::Warning, true} : TableCell{version},
              {node.id.empty() ? QString() : Format::time(node.startedAt, m_workspace.health().now()),
               Tone::Muted}},
             member});
    }
    m_table->letRowsMove();
    m_table->setRows(std::move(rows));
    m_table->fitHeight(1, 4);
    m_note->setText(members.size() > 1 ? tr("The pages show the sum of those that answer.")
                                       : tr("Gateways that share a Redis appear here."));
    m_include->setVisible(std::ranges::any_of(
        members, [](const Member &member) { return member.state != Member::State::Answering; }));
    m_forget->setVisible(members.size() > 1);
    followChoice();
}

void NodeList::followChoice()
{
    const auto *member = m_table->chosen<Member>();
    m_forget->setEnabled(member && !member->url.empty());
}

} // namespace headgate
