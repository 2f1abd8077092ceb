#include "ui/policies/section_tab.h"

#include "core/config/document/json.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_shape.h"
#include "ui/model/workspace.h"
#include "ui/policies/entry_editor.h"
#include "ui/theme/icons.h"
#include "ui/widgets/card.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/forms/inputs.h"
#include "ui/widgets/menus.h"

#include <QMenu>
#include <QSplitter>
#include <QToolButton>

namespace headgate {

SectionTab::SectionTab(Workspace &workspace, Section section, EntryEditor *editor)
    : m_workspace(workspace), m_section(section), m_field(fieldOf(section)),
      m_table(new CellTable(shown(m_field + ":table"), captionOf(m_field), {{{}, 1}, {}, {}},
                            workspace.navigator(), CellTable::Lines::Double)),
      m_editor(editor), m_empty(paragraph(shown(m_field + ":empty")))
{
    m_table->setColumnHidden(2, section != Section::Policies);
    m_empty->setAlignment(Qt::AlignCenter);
    m_empty->setForegroundRole(QPalette::PlaceholderText);
    m_empty->setText(
        section == Section::Policies
            ? tr("Nothing is limited yet. Choose New policy.")
            : tr("%1 There are none yet: choose Add.")
                  .arg(QCoreApplication::translate("Shape", policyShape().field(m_field)->help.c_str())));
    QWidget *list = makeList();
    auto *right = new QWidget;
    QVBoxLayout *column = columnIn(right);
    column->addWidget(m_editor);
    column->addWidget(m_empty);
    columnIn(this)->addWidget(splitter(shown(m_field + "Splitter"), Qt::Horizontal,
                                       {{list, section == Section::Tiers ? 3 : 5}, {right, 14}}));

    connect(m_table, &CellTable::choiceChanged, this, [this] {
        const int row = m_table->selectionModel()->selectedRows().value(0).row();
        if (row >= 0 && std::exchange(m_row, std::size_t(row)) != std::size_t(row))
            follow();
    });
    connect(&workspace.draft(), &PolicyDraft::changed, this, &SectionTab::follow);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &SectionTab::follow);
    if (section == Section::Policies)
        connect(&workspace.impact(), &ImpactAnalysis::changed, this, &SectionTab::showRows);
}

QWidget *SectionTab::makeList()
{
    const auto command = [this](const char *name, const QString &text, const QKeySequence &keys,
                                const std::function<void()> &run) {
        QAction *action = m_table->addAction(text, keys, this, run);
        action->setObjectName(shown(m_field) + ':' + name);
        action->setShortcutContext(Qt::WidgetShortcut);
        return action;
    };
    QAction *add = command("add", m_section == Section::Policies ? tr("Add a Blank Policy") : tr("Add"),
                           Qt::Key_Insert, [this] { this->add(); });
    m_entryCommands = {command("duplicate", tr("Duplicate"), Qt::CTRL | Qt::Key_D, [this] { duplicate(); }),
                       command("remove", tr("Remove"), QKeySequence::Delete, [this] { remove(); }),
                       command("up", tr("Move Up"), Qt::CTRL | Qt::Key_Up, [this] { move(-1); }),
                       command("down", tr("Move Down"), Qt::CTRL | Qt::Key_Down, [this] { move(1); })};
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    QPushButton *more = button(
        shown(m_field + ":commands"), {}, [] {}, ButtonLook::Link);
    more->setIcon(iconNamed("more", Tone::Muted));
    more->setAccessibleName(tr("More commands"));
    more->setToolTip(more->accessibleName());
    dropMenuFrom(*more, [this](QMenu &menu) { menu.addActions(m_table->actions()); });

    auto *card = new Card;
    card->body().setContentsMargins(Space::small, Space::small, Space::small, Space::small);
    card->body().addWidget(m_table, 1);
    card->setMinimumWidth(24 * fontMetrics().averageCharWidth());
    QHBoxLayout *bar = rowOf({});
    for (QAction *action : {m_section == Section::Policies ? m_entryCommands[0] : add, m_entryCommands[1]}) {
        QPushButton *link = button(
            {}, action->text(), [action] { action->trigger(); }, ButtonLook::Link);
        connect(action, &QAction::enabledChanged, link, &QWidget::setEnabled);
        bar->addWidget(link);
    }
    bar->addStretch();
    bar->addWidget(more);
    card->body().addLayout(bar);
    return card;
}

const std::vector<Node> &SectionTab::entries() const
{
    return m_workspace.draft().document()[m_field].children;
}

void SectionTab::showField(const QString &entry, const QString &field)
{
    const std::vector<std::string> names = namesOfEntries(m_section, m_workspace.draft().document());
    const auto found = std::ranges::find_if(names, [&](const std::string &name) {
        return isWithin(entry.toStdString(), shown(m_field + '/' + name));
    });
    if (found == names.end())
        return;
    m_row = found - names.begin();
    follow();
    m_editor->focusField(field);
}

void SectionTab::showEvent(QShowEvent * /*event*/)
{
    follow();
}

void SectionTab::showRows()
{
    if (!isVisible())
        return;
    const QSignalBlocker quiet(m_table);
    m_table->letRowsMove();
    m_table->setRows(rowsOf(m_section, m_workspace));
    m_row = std::min(m_row, std::max<std::size_t>(m_table->rows().size(), 1) - 1);
    m_table->choose(concat(m_row));
}

void SectionTab::follow()
{
    if (!isVisible())
        return;
    showRows();
    const bool hasRows = !m_table->rows().empty();
    for (QAction *command : m_entryCommands)
        command->setEnabled(m_row < entries().size());
    if (hasRows)
        m_editor->showRow(m_row);
    m_editor->setVisible(hasRows);
    m_empty->setVisible(!hasRows);
}

void SectionTab::setEntries(std::vector<Node> entries, std::size_t chosen)
{
    Node document = m_workspace.draft().document();
    document.set(m_field,
                 {m_section == Section::Routes ? Node::Kind::List : Node::Kind::Map, {}, std::move(entries)});
    m_row = chosen;
    m_workspace.draft().edit(std::move(document));
    follow();
}

void SectionTab::insert(Node entry, const std::string &wantedName, std::size_t row)
{
    entry.name =
        m_section == Section::Routes ? "" : unusedName(m_workspace.draft().document()[m_field], wantedName);
    std::vector<Node> all = entries();
    all.insert(all.begin() + std::ptrdiff_t(row), std::move(entry));
    setEntries(std::move(all), row);
    m_editor->focusName();
}

void SectionTab::add()
{
    constexpr std::array<std::pair<const char *, const char *>, 4> beginnings{{
        {"policy", R"({"algorithm": "sliding-window", "limit": 100, "window": "1m"})"},
        {"", R"({"path": "/new"})"},
        {"tier", "{}"},
        {"response", "{}"},
    }};
    const auto [name, json] = beginnings[static_cast<std::size_t>(m_section)];
    // The last route is often for everything, and would leave nothing for a new one.
    insert(*readJson(json, JsonDialect::Strict), name,
           m_section == Section::Routes ? m_row : entries().size());
}

void SectionTab::duplicate()
{
    Node copy = entries()[m_row];
    if (m_section == Section::Tiers)
        copy.remove("members");
    if (m_section != Section::Policies)
        return insert(std::move(copy), entries()[m_row].name,
                      m_section == Section::Routes ? m_row : m_row + 1);
    Node document = m_workspace.draft().document();
    duplicatePolicy(document, copy.name);
    ++m_row;
    m_workspace.draft().edit(std::move(document));
    m_editor->focusName();
}

void SectionTab::remove()
{
    Node document = m_workspace.draft().document();
    if (std::vector<Node> &all = document.find(m_field)->children; m_section == Section::Policies)
        removePolicy(document, entries()[m_row].name);
    else
        all.erase(all.begin() + std::ptrdiff_t(m_row));
    m_workspace.draft().edit(std::move(document));
}

void SectionTab::move(int by)
{
    const std::size_t target = m_row + by;
    if (target >= entries().size())
        return;
    std::vector<Node> all = entries();
    std::swap(all[m_row], all[target]);
    setEntries(std::move(all), target);
}

} // namespace headgate
