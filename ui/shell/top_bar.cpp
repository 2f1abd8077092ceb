#include "ui/shell/top_bar.h"

#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/policies/review_dialog.h"
#include "ui/shell/finder.h"
#include "ui/shell/range_picker.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QComboBox>
#include <QMessageBox>
#include <QTabBar>

namespace headgate {
namespace {

enum Mode { Watching, Enforcing };

Mode modeOf(const Node &policy)
{
    return policy["shadow"].boolean().value_or(false) ? Watching : Enforcing;
}

} // namespace

TopBar::TopBar(Workspace &workspace, QMenuBar &menus)
    : m_workspace(workspace), m_title(Label::heading({}, Theme::Size::Large)), m_nodes(new QComboBox),
      m_mode(segments("mode", tr("Whether limits refuse"), {tr("Watching"), tr("Enforcing")}))
{
    m_title->setObjectName("pageTitle");
    m_nodes->setObjectName("nodeScope");
    m_nodes->setAccessibleName(tr("The nodes that are shown"));
    m_nodes->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_nodes->setMinimumContentsLength(9);
    m_mode->setTabToolTip(Watching, tr("Limits show what they would refuse, and refuse nothing."));
    m_mode->setTabToolTip(Enforcing, tr("Limits refuse what is over them."));
    guardAgainstWriting(workspace.gateway(), {m_mode});
    auto *finder = new Finder(workspace, menus);
    finder->setMaximumWidth(fontMetrics().height() * 22);
    QHBoxLayout *row = rowOf({m_title, nullptr, finder, m_nodes, new RangePicker(workspace), m_mode});
    row->setStretch(1, 1);
    row->setStretch(2, 8);
    setLayout(row);

    connect(m_nodes, &QComboBox::activated, this,
            [this](int index) { m_workspace.fleet().narrowTo(std::string(m_nodeKeys.at(index))); });
    connect(&workspace.fleet(), &Fleet::changed, this, &TopBar::showNodes);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &TopBar::showMode);
    connect(&workspace.notices(), &Notices::failed, this, &TopBar::showMode);
    connect(m_mode, &QTabBar::currentChanged, this, &TopBar::chooseMode);
    showNodes();
    showMode();
}

void TopBar::setTitle(const QString &title)
{
    m_title->setText(title);
}

void TopBar::showNodes()
{
    std::vector<std::string> keys{""};
    QStringList names{tr("All nodes")};
    for (const Fleet::Member &member : m_workspace.fleet().members()) {
        if (member.state != Fleet::Member::State::Unconfirmed) {
            keys.push_back(member.key());
            names += Format::name(member.node.name);
        }
    }
    if (std::exchange(m_nodeKeys, keys) != keys) {
        m_nodes->clear();
        m_nodes->addItems(names);
    }
    m_nodes->setCurrentIndex(
        static_cast<int>(std::ranges::find(keys, m_workspace.fleet().narrowedTo()) - keys.begin()));
    m_nodes->setVisible(keys.size() > 2);
}

void TopBar::showMode()
{
    const QSignalBlocker quiet(m_mode);
    m_mode->setCurrentIndex(modeOf(m_workspace.policy().requested()));
    m_mode->setEnabled(m_workspace.policy().applied().kind != Node::Kind::Null);
}

/// Someone who has just chosen limits means those, and not the ones that they are to replace.
bool TopBar::mayLeaveDraftOut()
{
    if (!m_workspace.policy().hasUnappliedEdits() || m_workspace.draft().mistake())
        return true;
    QMessageBox box(QMessageBox::NoIcon, tr("Enforce the Limits?"),
                    tr("Your draft is not applied yet, so the limits from before it would be enforced."),
                    QMessageBox::Cancel, this);
    const QPushButton *without = box.addButton(tr("Enforce without the draft"), QMessageBox::ActionRole);
    QPushButton *review = box.addButton(tr("Review the draft…"), QMessageBox::AcceptRole);
    setLook(*review, ButtonLook::Primary);
    box.exec();
    if (box.clickedButton() == review && !m_workspace.draft().mistake())
        ReviewDialog::ofDraft(window(), m_workspace, ReviewDialog::Aim::Enforce);
    return box.clickedButton() == without;
}

void TopBar::chooseMode(int mode)
{
    if (mode == Enforcing && !mayLeaveDraftOut())
        return showMode();
    Node policy = m_workspace.policy().applied();
    if (mode == Watching)
        policy.set("shadow", Node::ofBoolean(true));
    else
        policy.remove("shadow");
    const auto others = std::ranges::count_if(policy["policies"].children, [mode](const Node &each) {
        return each["shadow"].boolean() == (mode != Watching);
    });
    QString notice = mode == Watching ? tr("The gateway now watches, and its limits refuse nothing.")
                                      : tr("The gateway now enforces its limits.");
    if (others > 0)
        notice += ' ' + tr("Policies that say otherwise themselves: %1.").arg(counted(others));
    m_workspace.policy().applyEdit(policy, {}, [this, notice](const std::function<void()> &undo) {
        m_workspace.notices().tell(notice, undo);
    });
}

} // namespace headgate
