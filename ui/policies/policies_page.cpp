#include "ui/policies/policies_page.h"

#include "core/base/text.h"
#include "core/config/document/difference.h"
#include "core/config/policy/lint.h"
#include "core/config/policy/policy_edits.h"
#include "ui/model/workspace.h"
#include "ui/policies/change_view.h"
#include "ui/policies/history_tab.h"
#include "ui/policies/policy_form.h"
#include "ui/policies/section_tab.h"
#include "ui/policies/text_tab.h"
#include "ui/theme/icons.h"
#include "ui/widgets/controls.h"

#include <QBoxLayout>
#include <QListWidget>
#include <QPushButton>
#include <QTabWidget>

namespace headgate {

constexpr int tiersTab = static_cast<int>(Section::Tiers);

PoliciesPage::PoliciesPage(Workspace &workspace)
    : m_workspace(workspace), m_tabs(new QTabWidget), m_general(new PolicyForm(workspace, {})),
      m_text(new TextTab(workspace.draft())), m_warnings(new QListWidget)
{
    m_tabs->setObjectName("policyTabs");
    m_tabs->setAccessibleName(tr("Parts of the policy"));
    const QStringList titles{tr("Policies"), tr("Routes"), tr("Tiers"), tr("Responses")};
    for (const Section section : {Section::Policies, Section::Routes, Section::Tiers, Section::Responses}) {
        SectionTab *tab = m_sections.emplace_back(new SectionTab(workspace, section));
        m_forms.push_back(&tab->form());
        m_tabs->addTab(tab, titles[static_cast<int>(section)]);
    }
    m_forms.push_back(m_general);
    m_tabs->addTab(m_general, tr("General"));
    m_tabs->addTab(m_text, tr("Text"));
    m_tabs->addTab(new HistoryTab(workspace), tr("History"));

    m_tabs->setTabVisible(tiersTab, false);
    connect(m_tabs, &QTabWidget::currentChanged, this, [this](int tab) {
        m_tabs->tabBar()->setVisible(tab != tiersTab);
        Q_EMIT tiersShown(tab == tiersTab);
    });

    QVBoxLayout *layout = columnIn(this, Space::small);
    layout->addWidget(m_tabs, 1);
    layout->addWidget(m_warnings);
    layout->addLayout(makeBar());

    m_warnings->setObjectName("lintWarnings");
    m_warnings->setAccessibleName(tr("Warnings about the draft"));
    m_warnings->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(m_warnings, &QListWidget::itemActivated, this,
            [this](const QListWidgetItem *item) { showField(item->data(Qt::UserRole).toString()); });
    connect(&workspace.draft(), &PolicyDraft::changed, this, &PoliciesPage::showWarnings);
    showWarnings();

    for (const PolicyForm *form : m_forms)
        connect(form, &PolicyForm::edited, this, &PoliciesPage::follow);
    connect(&workspace.draft(), &PolicyDraft::changed, this, &PoliciesPage::follow);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &PoliciesPage::follow);
    follow();
}

QLayout *PoliciesPage::makeBar()
{
    auto *bar = new QHBoxLayout;
    const auto button = [this, bar](const char *name, const QString &text, const QKeySequence &keys,
                                    auto onClick) {
        auto *made = new QPushButton(text);
        made->setObjectName(name);
        made->setShortcut(keys);
        made->setToolTip(keys.toString(QKeySequence::NativeText));
        connect(made, &QPushButton::clicked, this, onClick);
        bar->addWidget(made);
        return made;
    };
    m_undo = button("undoEdit", tr("Undo"), QKeySequence::Undo, [this] { m_workspace.draft().undo(); });
    m_redo = button("redoEdit", tr("Redo"), QKeySequence::Redo, [this] { m_workspace.draft().redo(); });
    m_state = new QLabel;
    m_state->setObjectName("draftState");
    m_error = new ErrorLabel;
    m_error->setObjectName("draftError");
    bar->addSpacing(8);
    bar->addWidget(m_state, 1);
    bar->addWidget(m_error, 1);
    m_showMistake = button("showMistake", tr("Go to Mistake"), Qt::Key_F8, [this] { showMistake(); });
    m_discard = button("discardEdits", tr("Discard Edits"), {}, [this] {
        m_workspace.draft().edit(m_workspace.policy().applied());
        for (PolicyForm *form : m_forms)
            form->forgetMistake();
    });
    m_apply = button("applyPolicy", tr("Apply…"), Qt::CTRL | Qt::Key_Return, [this] { review(); });
    setLook(*m_apply, ButtonLook::Primary);
    return bar;
}

void PoliciesPage::showTiers(bool areWanted)
{
    if (areWanted != (m_tabs->currentIndex() == tiersTab) && !m_workspace.draft().brokenText())
        m_tabs->setCurrentIndex(areWanted ? tiersTab : 0);
    Q_EMIT tiersShown(m_tabs->currentIndex() == tiersTab);
}

void PoliciesPage::showPolicy(const QString &name)
{
    showField("policies/" + name + "/limit");
}

void PoliciesPage::showRoute(const QString &label)
{
    const std::vector<Node> &routes = m_workspace.draft().document()["routes"].children;
    const auto found = std::find_if(routes.begin(), routes.end(), [&label](const Node &route) {
        return labelOfRoute(route) == label.toStdString();
    });
    showField(QString("routes/%1/path").arg(found - routes.begin()));
}

void PoliciesPage::showField(const QString &path)
{
    if (m_workspace.draft().brokenText())
        return showMistake();
    for (std::size_t i = 0; i < m_sections.size(); ++i) {
        if (isWithin(path.toStdString(), QString::fromStdString(fieldOf(static_cast<Section>(i))))) {
            m_tabs->setCurrentWidget(m_sections[i]);
            if (m_sections[i]->choose(path.toStdString()))
                m_forms[i]->form().focusField(path);
            return;
        }
    }
    m_tabs->setCurrentWidget(m_general);
    m_general->form().focusField(path);
}

void PoliciesPage::limitRoute(const QString &method, const QString &pathPattern, Limited what)
{
    Node document = m_workspace.draft().document();
    const std::optional<Error> standing = mistake();
    const Result<std::string> policy =
        standing ? *standing : addRouteLimit(document, method.toStdString(), pathPattern.toStdString(), what);
    if (!policy) {
        m_workspace.notices().fail(
            tr("No limit was drafted: %1").arg(QString::fromStdString(policy.error().message)));
        return showMistake();
    }
    m_workspace.draft().edit(document);
    const std::vector<Node> &routes = document["routes"].children;
    const auto first = std::find_if(routes.begin(), routes.end(), [&policy](const Node &route) {
        return contains(route["policies"].texts(), *policy);
    });
    showField(QString("routes/%1").arg(first - routes.begin()));
    showPolicy(QString::fromStdString(*policy));
}

std::optional<Error> PoliciesPage::mistake() const
{
    const PolicyDraft &draft = m_workspace.draft();
    if (draft.brokenText())
        return Error{tr("The text cannot be read. Mend it or undo it to use the forms again.").toStdString()};
    for (const PolicyForm *form : m_forms) {
        if (auto typed = form->form().mistake())
            return typed;
    }
    const bool isOpen = draft.document().kind != Node::Kind::Null;
    return draft.reading() || !isOpen ? std::nullopt : std::optional(draft.reading().error());
}

void PoliciesPage::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    const std::optional<Error> error = mistake();
    const bool isEdited = m_workspace.policy().hasUnappliedEdits();
    m_undo->setEnabled(draft.canUndo());
    m_redo->setEnabled(draft.canRedo());
    m_discard->setEnabled(isEdited || error);
    m_apply->setEnabled(isEdited && !error);
    m_showMistake->setVisible(error.has_value());
    m_error->say(error ? QString::fromStdString(error->message) : QString());
    m_state->setVisible(!error);
    m_state->setText(
        isEdited && !error
            ? tr("Changes to apply: %L1")
                  .arg(differencesBetween(m_workspace.policy().applied(), draft.reading()->document).size())
            : tr("Everything here is applied."));
    if (draft.brokenText())
        m_tabs->setCurrentWidget(m_text);
    for (int i = 0; i < std::ssize(m_forms); ++i)
        m_tabs->setTabEnabled(i, !draft.brokenText());
}

void PoliciesPage::showWarnings()
{
    constexpr int maxRows = 3;
    const Result<PolicyFile> &reading = m_workspace.draft().reading();
    m_warnings->clear();
    for (const Error &warning : reading ? lint(*reading) : std::vector<Error>()) {
        auto *item = new QListWidgetItem(iconNamed("warning", Tone::Warning),
                                         tr("Warning: %1").arg(shown(warning.message)), m_warnings);
        item->setToolTip(Format::toolTip(item->text()));
        item->setData(Qt::UserRole, shown(warning.field));
    }
    m_warnings->setVisible(m_warnings->count() > 0);
    m_warnings->setFixedHeight(std::min(m_warnings->count(), maxRows) * m_warnings->sizeHintForRow(0) +
                               2 * m_warnings->frameWidth());
}

void PoliciesPage::showMistake()
{
    if (m_tabs->currentWidget() == m_text || m_workspace.draft().brokenText()) {
        m_tabs->setCurrentWidget(m_text);
        m_text->showMistake();
    } else if (const std::optional<Error> error = mistake()) {
        showField(QString::fromStdString(error->field));
    }
}

void PoliciesPage::review()
{
    // A name that is being typed counts once its input loses the focus.
    m_apply->setFocus();
    if (!mistake())
        reviewDraft(this, m_workspace);
}

} // namespace headgate
