#include "ui/policies/policies_page.h"

#include "core/config/policy/lint.h"
#include "ui/model/workspace.h"
#include "ui/policies/history_tab.h"
#include "ui/policies/policy_editor.h"
#include "ui/policies/policy_file_actions.h"
#include "ui/policies/policy_form.h"
#include "ui/policies/response_editor.h"
#include "ui/policies/route_editor.h"
#include "ui/policies/section_tab.h"
#include "ui/policies/text_tab.h"
#include "ui/theme/icons.h"
#include "ui/widgets/card.h"
#include "ui/widgets/controls.h"

#include <QListWidget>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>

namespace headgate {

PoliciesPage::PoliciesPage(Workspace &workspace, PolicyFileActions &files)
    : m_workspace(workspace), m_tabs(segments("policyTabs", tr("Parts of the policy file"),
                                              {tr("Policies"), tr("Routes"), tr("Responses"), tr("General"),
                                               tr("Text"), tr("History")})),
      m_stack(new QStackedWidget),
      m_sections{new SectionTab(workspace, Section::Policies, new PolicyEditor(workspace)),
                 new SectionTab(workspace, Section::Routes, new RouteEditor(workspace)),
                 new SectionTab(workspace, Section::Responses, new ResponseEditor(workspace))},
      m_general(new PolicyForm(workspace, {})), m_text(new TextTab(workspace.policy())),
      m_warnings(new QListWidget)
{
    auto *general = new Card;
    general->body().addWidget(scrolling(m_general));
    for (QWidget *tab : QWidgetList{m_sections[Policies], m_sections[Routes], m_sections[Responses], general,
                                    m_text, new HistoryTab(workspace)})
        m_stack->addWidget(tab);
    m_warnings->setObjectName("lintWarnings");
    m_warnings->setAccessibleName(tr("Warnings about the draft"));
    m_warnings->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_warnings->setFrameShape(QFrame::NoFrame);
    m_warnings->viewport()->setAutoFillBackground(false);

    QVBoxLayout *column = columnIn(this);
    column->addLayout(
        rowOf({m_tabs, nullptr, button("importDraft", tr("Import…"), [&files] { files.import(); }),
               button("exportCopy", tr("Export…"), [&files] { files.exportCopy(); }),
               button(
                   "newPolicy", tr("New policy…"),
                   [this] { Q_EMIT m_workspace.navigator().ruleRequested({}); }, ButtonLook::Primary)}));
    column->addWidget(m_stack, 1);
    column->addWidget(m_warnings);

    connect(m_tabs, &QTabBar::currentChanged, m_stack, &QStackedWidget::setCurrentIndex);
    const auto open = [this](const QListWidgetItem *item) {
        Q_EMIT m_workspace.navigator().fieldRequested(item->data(Qt::UserRole).toString());
    };
    connect(m_warnings, &QListWidget::itemActivated, this, open);
    connect(m_warnings, &QListWidget::itemClicked, this, open);
    connect(&workspace.draft(), &PolicyDraft::changed, this, &PoliciesPage::follow);
    follow();
}

bool PoliciesPage::has(const QString &path)
{
    return !isWithin(path.toStdString(), "tiers") || policyOfTierLimit(path.toStdString());
}

bool PoliciesPage::showsText() const
{
    return m_text->isVisible();
}

void PoliciesPage::showRoute(const QString &label)
{
    const std::vector<Node> &routes = m_workspace.draft().document()["routes"].children;
    const auto found = std::ranges::find(routes, label.toStdString(), labelOfRoute);
    showField(QString("routes/%1/path").arg(found - routes.begin()));
}

void PoliciesPage::showField(const QString &path)
{
    const std::optional<Error> mistake = m_workspace.draft().mistake();
    if (m_workspace.draft().brokenText() || (showsText() && mistake && shown(mistake->field) == path)) {
        m_tabs->setCurrentIndex(Text);
        return m_text->showMistake();
    }
    const std::optional<std::string> limited = policyOfTierLimit(path.toStdString());
    const QString entry = limited ? shown("policies/" + *limited) : path;
    const auto tab =
        static_cast<int>(QStringList{"policies", "routes", "responses"}.indexOf(entry.section('/', 0, 0)));
    m_tabs->setCurrentIndex(tab < 0 ? General : tab);
    if (tab < 0)
        m_general->focusField(path);
    else
        m_sections.at(tab)->showField(entry, path);
}

void PoliciesPage::follow()
{
    constexpr int maxRows = 2;
    const PolicyDraft &draft = m_workspace.draft();
    if (draft.brokenText())
        m_tabs->setCurrentIndex(Text);
    for (const Tab tab : {Policies, Routes, Responses, General})
        m_tabs->setTabEnabled(tab, !draft.brokenText());
    if (!draft.reading())
        return;
    m_warnings->clear();
    for (const Error &warning : lint(*draft.reading())) {
        auto *item = new QListWidgetItem(iconNamed("warning", Tone::Warning),
                                         tr("Warning: %1").arg(shown(warning.message)), m_warnings);
        item->setToolTip(Format::toolTip(item->text()));
        item->setData(Qt::UserRole, shown(warning.field));
    }
    m_warnings->setVisible(m_warnings->count() > 0);
    m_warnings->setFixedHeight(std::min(m_warnings->count(), maxRows) * m_warnings->sizeHintForRow(0));
}

} // namespace headgate
