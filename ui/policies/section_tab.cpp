#include "ui/policies/section_tab.h"

#include "core/config/document/json.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_shape.h"
#include "core/config/storage/files.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_form.h"

#include <QAction>
#include <QBoxLayout>
#include <QCoreApplication>
#include <QFileDialog>
#include <QHeaderView>
#include <QLineEdit>
#include <QSplitter>
#include <QTableView>
#include <QToolButton>

namespace headgate {

SectionTab::SectionTab(Workspace &workspace, Section section)
    : m_workspace(workspace), m_section(section), m_field(fieldOf(section)),
      m_form(new PolicyForm(workspace, m_field))
{
    auto *splitter = new QSplitter(section == Section::Tiers ? Qt::Vertical : Qt::Horizontal);
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(makeTablePane());
    splitter->addWidget(makeFormPane());
    splitter->setSizes(section == Section::Tiers ? QList{1200, 1000} : QList{1000, 1400});
    const QString layoutKey = QString::fromStdString("policy/splitter-" + m_field);
    splitter->restoreState(workspace.preferences().value(layoutKey).toByteArray());
    connect(splitter, &QSplitter::splitterMoved, this, [this, splitter, layoutKey] {
        m_workspace.preferences().setValue(layoutKey, splitter->saveState());
    });
    (new QVBoxLayout(this))->addWidget(splitter);

    connect(&workspace.draft(), &PolicyDraft::changed, this, &SectionTab::follow);
    follow();
}

QWidget *SectionTab::makeTablePane()
{
    m_table = m_model->makeView(QString::fromStdString(m_field + ":table"), captionOf(m_field));
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex &index) {
                if (index.isValid() && std::exchange(m_row, index.row()) != index.row())
                    follow();
            });
    auto *pane = new QWidget;
    auto *layout = new QVBoxLayout(pane);
    layout->setContentsMargins({});
    auto *bar = new QHBoxLayout;
    bar->setSpacing(4);
    layout->addWidget(m_table);
    layout->addLayout(bar);

    addCommand(bar, "add", tr("Add"), Qt::Key_Insert, [this] { add(); });
    m_entryCommands = {
        addCommand(bar, "duplicate", tr("Duplicate"), Qt::CTRL | Qt::Key_D, [this] { duplicate(); }),
        addCommand(bar, "remove", tr("Remove"), QKeySequence::Delete, [this] { remove(); }),
        addCommand(bar, "up", tr("Move Up"), Qt::CTRL | Qt::Key_Up, [this] { move(-1); }),
        addCommand(bar, "down", tr("Move Down"), Qt::CTRL | Qt::Key_Down, [this] { move(1); })};
    bar->addStretch();
    if (m_section == Section::Tiers) {
        m_table->setShowGrid(true);
        m_table->setSelectionBehavior(QAbstractItemView::SelectItems);
        m_table->horizontalHeader()->setStretchLastSection(false);
        connect(m_model, &RowsModel::edited, this, &SectionTab::setTierLimit);
        m_entryCommands << addCommand(bar, "import", tr("Import Members…"), Qt::CTRL | Qt::Key_M,
                                      [this] { importMembers(); });
    }
    return pane;
}

QWidget *SectionTab::makeFormPane()
{
    m_name = new QLineEdit;
    m_name->setObjectName(QString::fromStdString(m_field + ":name"));
    m_name->setAccessibleName(tr("Name"));
    m_name->setToolTip(tr("Whatever refers to it follows a new name."));
    connect(m_name, &QLineEdit::editingFinished, this, &SectionTab::rename);
    QFont bold;
    bold.setBold(true);
    m_name->setFont(bold);
    m_naming = new QWidget;
    auto *naming = new QHBoxLayout(m_naming);
    naming->setContentsMargins({});
    naming->addWidget(new QLabel(tr("Name")));
    naming->addWidget(m_name);

    m_remark = new QLabel;
    m_remark->setObjectName(QString::fromStdString(m_field + ":remark"));
    m_remark->setTextFormat(Qt::PlainText);
    m_remark->setWordWrap(true);
    m_remark->setFrameShape(QFrame::StyledPanel);
    m_remark->setMargin(6);
    m_error = new ErrorLabel;
    m_error->setObjectName(QString::fromStdString(m_field + ":refusal"));

    auto *head = new QVBoxLayout;
    head->setContentsMargins(9, 0, 9, 0);
    for (QWidget *widget : std::initializer_list<QWidget *>{m_naming, m_error, m_remark})
        head->addWidget(widget);
    auto *pane = new QWidget;
    auto *layout = new QVBoxLayout(pane);
    layout->setContentsMargins(0, m_section == Section::Tiers ? 6 : 0, 0, 0);
    layout->addLayout(head);
    layout->addWidget(m_form, 1);
    return pane;
}

QAction *SectionTab::addCommand(QBoxLayout *bar, const QString &name, const QString &text,
                                const QKeySequence &keys, const std::function<void()> &run)
{
    QAction *action = m_table->addAction(text, keys, this, run);
    action->setShortcutContext(Qt::WidgetShortcut);
    action->setIconText(text);
    action->setToolTip(tr("%1 (%2 in the table)").arg(text, keys.toString(QKeySequence::NativeText)));
    auto *button = new QToolButton;
    button->setDefaultAction(action);
    button->setObjectName(QString::fromStdString(m_field) + ':' + name);
    button->setFocusPolicy(Qt::StrongFocus);
    bar->addWidget(button);
    return action;
}

const std::vector<Node> &SectionTab::entries() const
{
    return m_workspace.draft().document()[m_field].children;
}

bool SectionTab::choose(const std::string &field)
{
    for (std::size_t i = 0; i < entries().size(); ++i) {
        if (isWithin(field, pathOfEntry(m_section, m_workspace.draft().document(), i))) {
            m_row = static_cast<int>(i);
            follow();
            return true;
        }
    }
    return false;
}

void SectionTab::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    m_model->setRows(rowsOf(m_section, draft.document(), draft.reading()));
    m_row = std::max(0, std::min(m_row, m_model->rowCount() - 1));
    if (m_table->currentIndex().row() != m_row)
        m_table->setCurrentIndex(m_model->index(m_row, 0));
    for (QAction *command : m_entryCommands)
        command->setEnabled(!entries().empty());
    m_error->say({});
    m_naming->setVisible(!entries().empty() && m_section != Section::Routes);
    showChosen();
}

void SectionTab::showChosen()
{
    if (entries().empty()) {
        m_form->showNothing();
        m_remark->setText(
            tr("%1 There are none yet: choose Add.")
                .arg(QCoreApplication::translate("Shape", policyShape().field(m_field)->help.c_str())));
    } else {
        m_form->showEntry(m_row, pathOfEntry(m_section, m_workspace.draft().document(), m_row));
        m_name->setText(QString::fromStdString(entries()[m_row].name));
        m_remark->setText(m_model->index(m_row, 0).data(Qt::AccessibleDescriptionRole).toString());
    }
    m_remark->setVisible(!m_remark->text().isEmpty());
}

void SectionTab::setEntries(std::vector<Node> entries, int chosen)
{
    Node document = m_workspace.draft().document();
    document.set(m_field,
                 {m_section == Section::Routes ? Node::Kind::List : Node::Kind::Map, {}, std::move(entries)});
    m_row = chosen;
    m_workspace.draft().edit(std::move(document));
    follow();
}

void SectionTab::insert(Node entry, const std::string &wantedName, int row)
{
    const bool isNamed = m_section != Section::Routes;
    entry.name = isNamed ? unusedName(m_workspace.draft().document()[m_field], wantedName) : "";
    std::vector<Node> all = entries();
    all.insert(all.begin() + row, std::move(entry));
    setEntries(std::move(all), row);
    if (isNamed) {
        m_name->setFocus();
        m_name->selectAll();
    } else {
        m_form->form().focusField(QString("routes/%1/path").arg(row));
    }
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
    // The last route is often for everything, and would shadow a new one.
    insert(*readJson(json, JsonDialect::Strict), name,
           m_section == Section::Routes ? m_row : m_model->rowCount());
}

void SectionTab::duplicate()
{
    Node copy = entries()[m_row];
    if (m_section == Section::Tiers)
        copy.remove("members");
    insert(std::move(copy), entries()[m_row].name, m_section == Section::Routes ? m_row : m_row + 1);
}

void SectionTab::remove()
{
    Node document = m_workspace.draft().document();
    if (std::vector<Node> &all = document.find(m_field)->children; m_section == Section::Policies)
        removePolicy(document, entries()[m_row].name);
    else
        all.erase(all.begin() + m_row);
    m_workspace.draft().edit(std::move(document));
}

void SectionTab::move(int by)
{
    const int target = m_row + by;
    if (target < 0 || target >= m_model->rowCount())
        return;
    std::vector<Node> all = entries();
    std::swap(all[m_row], all[target]);
    setEntries(std::move(all), target);
}

void SectionTab::rename()
{
    const std::string name = m_name->text().trimmed().toStdString();
    if (entries().empty() || name == entries()[m_row].name)
        return;
    Node document = m_workspace.draft().document();
    if (name.empty())
        return m_error->say(tr("The name cannot be empty."));
    if (document[m_field].find(name))
        return m_error->say(tr("The name “%1” is taken.").arg(QString::fromStdString(name)));
    renameEntry(document, m_field, entries()[m_row].name, name);
    m_workspace.draft().edit(std::move(document));
}

void SectionTab::setTierLimit(int row, int column, const QString &text)
{
    const Shape &limit = policyShape().field("tiers")->shape.parts[0].field("limits")->shape.parts[0];
    const std::string policy =
        m_workspace.draft().document()["policies"].children[column - firstLimitColumn].name;
    std::vector<Node> all = entries();
    Node limits = all[row]["limits"];
    if (text.trimmed().isEmpty())
        limits.remove(policy);
    else
        limits.set(policy, typedAs(limit, text));
    if (limits == all[row]["limits"])
        return;
    if (limits.children.empty())
        all[row].remove("limits");
    else
        all[row].set("limits", std::move(limits));
    setEntries(std::move(all), row);
}

void SectionTab::importMembers()
{
    const QString path = QFileDialog::getOpenFileName(this, tr("Import Members"), {},
                                                      tr("Tables (*.csv *.tsv *.txt);;All files (*)"));
    if (path.isEmpty() || entries().empty())
        return;
    Node document = m_workspace.draft().document();
    const Result<std::string> bytes = readFile(path.toStdString());
    const Result<std::vector<Membership>> members =
        bytes ? readMemberList(*bytes, namesIn(document["tiers"]), entries()[m_row].name) : bytes.error();
    if (!members) {
        const Error error = members.error().in(QFileInfo(path).fileName().toStdString());
        return m_error->say(tr("Nobody was imported: %1").arg(QString::fromStdString(error.text())));
    }
    assignMembers(document, *members);
    m_workspace.draft().edit(std::move(document));
    m_error->say({});
    m_remark->setText(tr("Tenants read from the file: %L1.").arg(members->size()));
    m_remark->show();
}

} // namespace headgate
