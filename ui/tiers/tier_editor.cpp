#include "ui/tiers/tier_editor.h"

#include "ui/model/workspace.h"
#include "ui/policies/entry_name.h"
#include "ui/policies/policy_form.h"
#include "ui/policies/section_rows.h"
#include "ui/tiers/member_table.h"
#include "ui/tiers/tier_grid.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QSplitter>
#include <QStyledItemDelegate>
#include <QTableView>
#include <QToolButton>

namespace headgate {
namespace {

/// Its editor has a frame, and with that a ground that hides the cell.
class LimitDelegate final : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QWidget *createEditor(QWidget *parent, const QStyleOptionViewItem & /*option*/,
                          const QModelIndex & /*index*/) const override
    {
        auto *editor = new QLineEdit(parent);
        editor->setAlignment(Qt::AlignRight);
        return editor;
    }
};

} // namespace

TierEditor::TierEditor(Workspace &workspace)
    : m_workspace(workspace), m_grid(new TierGrid(workspace, this)),
      m_name(new EntryName(workspace.draft(), "tiers")), m_more(foldButton("tiers:more", tr("More"))),
      m_form(new PolicyForm(workspace, "tiers")), m_members(new MemberTable(workspace))
{
    auto *limits = new Card;
    limits->addRow({Label::heading(tr("Limits")),
                    Label::note(tr("Click a number to change it. One in brackets is the policy's own.")),
                    nullptr});
    limits->body().addWidget(makeGrid(), 1);
    auto *tier = new Card;
    tier->addRow({m_name, m_more});
    tier->body().addWidget(m_form);
    tier->body().addWidget(m_members, 1);
    m_form->hide();
    columnIn(this)->addWidget(splitter("tierSplitter", Qt::Vertical, {{limits, 1}, {tier, 1}}));

    workspace.impact().serve(this);
    connect(m_more, &QToolButton::toggled, m_form, &QWidget::setVisible);
    connect(&workspace.impact(), &ImpactAnalysis::changed, this, [this] { m_grid->followImpact(); });
}

QWidget *TierEditor::makeGrid()
{
    auto *view = new QTableView;
    view->setObjectName("tiers:grid");
    view->setAccessibleName(tr("Limits by tier"));
    view->setModel(m_grid);
    view->setItemDelegate(new LimitDelegate(view));
    view->setFrameShape(QFrame::NoFrame);
    view->setSelectionMode(QAbstractItemView::SingleSelection);
    view->setEditTriggers(QAbstractItemView::AnyKeyPressed | QAbstractItemView::EditKeyPressed);
    view->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    view->setTabKeyNavigation(false);
    view->setWordWrap(false);
    view->verticalHeader()->hide();
    view->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + Space::medium);
    QHeaderView *header = view->horizontalHeader();
    header->setSectionResizeMode(QHeaderView::ResizeToContents);
    header->setMinimumSectionSize(9 * fontMetrics().averageCharWidth());
    header->setStretchLastSection(true);
    header->setSectionsClickable(false);
    connect(view, &QTableView::clicked, view, [view](const QModelIndex &index) {
        if (index.flags().testFlag(Qt::ItemIsEditable))
            view->edit(index);
    });
    return view;
}

void TierEditor::showRow(std::size_t row)
{
    const Node &document = m_workspace.draft().document();
    const std::string &tier = document["tiers"].children.at(row).name;
    m_grid->followDraft();
    m_name->showName(tier);
    m_form->showEntry(row, pathOfEntry(Section::Tiers, document, row));
    m_members->showTier(tier);
}

void TierEditor::focusField(const QString &path)
{
    if (QStringList{"", "members", "limits"}.contains(path.section('/', 2, 2)))
        return m_members->setFocus();
    m_more->setChecked(true);
    m_form->focusField(path);
}

void TierEditor::focusName()
{
    m_name->select();
}

} // namespace headgate
