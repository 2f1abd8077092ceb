#include "ui/policies/rule_dialog.h"

#include "core/config/document/difference.h"
#include "core/config/policy/policy_edits.h"
#include "core/config/policy/policy_reach.h"
#include "ui/impact/impact_card.h"
#include "ui/model/workspace.h"
#include "ui/policies/policy_sentence.h"
#include "ui/policies/policy_text.h"
#include "ui/policies/refusal_fields.h"
#include "ui/policies/review_dialog.h"
#include "ui/policies/route_links.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/forms/inputs.h"
#include "ui/widgets/label.h"

#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QPointer>
#include <QScrollBar>
#include <QTabBar>

namespace headgate {
namespace {

QString textOf(const Reach &reach)
{
    return shown((reach.what == Limited::Requests || !reach.framing.empty()) && !reach.method.empty()
                     ? reach.method + ' ' + reach.path
                     : reach.path);
}

void put(Node &document, std::string_view section, const std::string &name, Node entry)
{
    Node entries = document[section];
    entries.set(name, std::move(entry));
    document.set(section, std::move(entries));
}

} // namespace

RuleDialog::RuleDialog(Workspace &workspace, const Reach &reach, QWidget *parent)
    : QDialog(parent), m_workspace(workspace), m_recipes(recipesFor(workspace.draft().document())),
      m_applied(workspace.policy().applied()), m_base(workspace.draft().document()), m_list(new QListWidget),
      m_purpose(paragraph("rule:purpose")), m_nameField(new QLineEdit), m_reach(new QLineEdit(textOf(reach))),
      m_callsCaption(new QLabel), m_calls(new QLineEdit(shown(joined(reach.calls, ", ")))),
      m_mode(segments("rule:mode", tr("Whether this policy refuses"), {tr("Watch"), tr("Enforce")})),
      m_sentence(new PolicySentence(workspace, m_reach)), m_refusal(new RefusalFields),
      m_error(new ErrorLabel), m_impact(new ImpactCard(workspace)),
      m_draft(button("rule:draft", tr("Add to the draft"), [this] { accept(); })),
      m_apply(button(
          "rule:apply", workspace.policy().hasUnappliedEdits() ? tr("Review and apply…") : tr("Apply"),
          [this] { apply(); }, ButtonLook::Primary))
{
    setObjectName("rule");
    setWindowTitle(tr("New Policy"));
    setAttribute(Qt::WA_DeleteOnClose);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    for (const Recipe &recipe : m_recipes)
        m_list->addItem(recipe.title);
    const auto first = std::ranges::find_if(m_recipes, [&reach](const Recipe &recipe) {
        return reach.path.empty() || (recipe.name.empty() && recipe.reach.what == reach.what &&
                                      recipe.reach.framing == reach.framing);
    });
    m_list->setCurrentRow(static_cast<int>(first - m_recipes.begin()));
    m_reach->setModified(!reach.path.empty());
    m_calls->setModified(!reach.calls.empty());
    m_mode->setCurrentIndex(m_base["shadow"].boolean().value_or(false) ? 0 : 1);
    arrange();
    offerSeenRoutes();

    workspace.draft().setTentative(true);
    connect(&workspace.draft(), &PolicyDraft::changed, this, &RuleDialog::follow);
    connect(&workspace.policy(), &PolicyDocument::changed, this, [this] {
        const Node &applied = m_workspace.policy().applied();
        m_base = merged(std::exchange(m_applied, applied), m_base, applied);
    });
    connect(m_list, &QListWidget::currentRowChanged, this, &RuleDialog::takeRecipe);
    connect(m_nameField, &QLineEdit::textChanged, this, &RuleDialog::compose);
    connect(m_reach, &QLineEdit::textChanged, this, [this] {
        m_reach->setModified(true);
        compose();
    });
    connect(m_calls, &QLineEdit::textChanged, this, [this] {
        m_calls->setModified(true);
        compose();
    });
    connect(m_mode, &QTabBar::currentChanged, this, &RuleDialog::compose);
    connect(m_refusal, &RefusalFields::changed, this, &RuleDialog::compose);
    takeRecipe();
    m_list->setFocus();
}

void RuleDialog::arrange()
{
    m_list->setObjectName("rule:recipes");
    m_list->setAccessibleName(tr("What the policy is for"));
    m_list->setFrameShape(QFrame::NoFrame);
    m_list->setFixedWidth(m_list->sizeHintForColumn(0) + Space::small +
                          m_list->verticalScrollBar()->sizeHint().width());
    m_nameField->setObjectName("rule:name");
    m_nameField->setAccessibleName(tr("Name"));
    m_reach->setObjectName("rule:route");
    m_reach->setAccessibleName(tr("Route"));
    m_reach->setToolTip(tr("A path, with or without a method, such as POST /login or /v1/*"));
    m_reach->setFont(Theme::font(Theme::Size::Body, true));
    m_reach->setFixedWidth(24 * fontMetrics().averageCharWidth());
    m_calls->setObjectName("rule:calls");
    m_calls->setPlaceholderText(tr("all, or some with commas between them"));
    m_callsCaption->setBuddy(m_calls);
    m_error->setObjectName("rule:error");
    m_purpose->setForegroundRole(QPalette::PlaceholderText);

    auto *recipes = new Card;
    recipes->addRow({Label::heading(tr("What is it for?"))});
    recipes->body().addWidget(m_list, 1);
    recipes->body().addWidget(m_purpose);
    m_purpose->setFixedWidth(m_list->width());
    auto *rule = new Card;
    rule->addRow({new QLabel(tr("Name")), m_nameField, nullptr, m_mode});
    rule->body().addWidget(m_sentence);
    rule->addRow({m_callsCaption, m_calls});
    for (QWidget *part : QWidgetList{m_refusal, m_error})
        rule->body().addWidget(part);
    auto *grid = new QGridLayout(this);
    grid->setSpacing(Space::medium);
    grid->addWidget(recipes, 0, 0, 2, 1);
    grid->addWidget(rule, 0, 1);
    grid->addWidget(m_impact, 1, 1);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    buttons->addButton(m_draft, QDialogButtonBox::ActionRole);
    buttons->addButton(m_apply, QDialogButtonBox::AcceptRole);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    grid->addWidget(buttons, 2, 0, 1, 2);
    grid->setColumnStretch(1, 1);
    grid->setRowStretch(1, 1);
    m_apply->setShortcut(Qt::CTRL | Qt::Key_Return);
    resize(1120, 600);
}

/// Enter in a field must not apply what is half typed.
void RuleDialog::keyPressEvent(QKeyEvent *event)
{
    if (event->key() != Qt::Key_Return && event->key() != Qt::Key_Enter)
        QDialog::keyPressEvent(event);
}

void RuleDialog::offerSeenRoutes()
{
    m_workspace.reports().readAnswers(m_workspace.time().range(), [field = QPointer(m_reach)](
                                                                      const Result<AnswerReport> &report) {
        constexpr qsizetype maxOffered = 20;
        QStringList seen{"/*"};
        for (const RouteTraffic &route : report ? report->routes : std::vector<RouteTraffic>())
            seen +=
                textOf({route.method, route.path, route.isSocket() ? Limited::Messages : Limited::Requests});
        if (field)
            suggest(field, seen.mid(0, maxOffered));
    });
}

void RuleDialog::takeRecipe()
{
    const Recipe &recipe = m_recipes.at(std::max(m_list->currentRow(), 0));
    m_policy = recipe.policy;
    m_purpose->setText(recipe.purpose);
    m_refusal->offer(recipe);
    m_callsCaption->setText(recipe.reach.framing == "socket.io" ? tr("Count these events:")
                                                                : tr("Count these methods:"));
    m_calls->setAccessibleName(m_callsCaption->text());
    for (QWidget *part : QWidgetList{m_callsCaption, m_calls})
        part->setVisible(!recipe.reach.framing.empty());
    if (const QSignalBlocker quiet(m_calls); !m_calls->isModified())
        m_calls->setText(shown(joined(recipe.reach.calls, ", ")));
    if (const QSignalBlocker quiet(m_reach); !m_reach->isModified())
        m_reach->setText(textOf(recipe.reach));
    compose();
}

Reach RuleDialog::typedReach(const Recipe &recipe) const
{
    Reach reach = reachTyped(m_reach->text(), recipe.reach.what);
    reach.framing = recipe.reach.framing;
    for (const QString &call : m_calls->text().split(',')) {
        if (!call.trimmed().isEmpty())
            reach.calls.push_back(call.trimmed().toStdString());
    }
    return reach;
}

void RuleDialog::compose()
{
    const Recipe &recipe = m_recipes.at(std::max(m_list->currentRow(), 0));
    const Reach reach = typedReach(recipe);
    const std::string usual =
        unusedName(m_base["policies"], recipe.name.empty() ? policyNameFor(reach) : recipe.name);
    const std::string typed = m_nameField->text().trimmed().toStdString();
    const bool isTaken = m_base["policies"].find(typed) != nullptr;
    m_nameField->setPlaceholderText(shown(usual));
    m_name = typed.empty() || isTaken ? usual : typed;
    m_problem = isTaken ? tr("The name “%1” is taken.").arg(shown(typed)) : QString();

    // Routes are placed in a file that is valid, whatever is being typed into the sentence.
    Node document = m_base;
    put(document, "policies", m_name, recipe.policy);
    if (const Status applied = applyPolicyTo(document, m_name, reach); !applied)
        m_problem = shown(applied.error().message);
    Node policy = m_policy;
    policy.remove("response");
    policy.remove("shadow");
    if (const bool watches = m_mode->currentIndex() == 0;
        watches != m_base["shadow"].boolean().value_or(false))
        policy.set("shadow", Node::ofBoolean(watches));
    if (Node response = m_refusal->response(); response.kind != Node::Kind::Null) {
        const std::string name = unusedName(m_base["responses"], "too-many-" + m_name);
        put(document, "responses", name, std::move(response));
        policy.set("response", Node::ofText(name));
    }
    if (policy["cost"].find("answerFields"))
        askForUsageOfChats(document, m_name);
    put(document, "policies", m_name, std::move(policy));
    m_workspace.draft().edit(std::move(document), "rule");
    follow();
}

void RuleDialog::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    if (const Node *edited = draft.document()["policies"].find(m_name))
        m_policy = *edited;
    m_sentence->showPolicy(m_name, false);
    m_refusal->setWait(m_policy.find("queue") ? PolicyText::queue(draft.document(), m_policy) : QString());
    m_impact->showLimit(m_name, {});
    const QString problem =
        !m_problem.isEmpty() || draft.reading() ? m_problem : shown(draft.reading().error().message);
    m_error->setHelp(m_policy.find("burst")
                         ? tr("A client may send %1 at once.").arg(shown(m_policy["burst"].text))
                     : m_policy.find("ban")
                         ? tr("Beyond the limit, it will also %1.").arg(PolicyText::ban(m_policy["ban"]))
                         : QString());
    m_error->say(problem);
    for (QPushButton *each : {m_draft, m_apply})
        each->setEnabled(problem.isEmpty());
}

void RuleDialog::apply()
{
    const bool isAlone = m_base == m_workspace.policy().applied();
    accept();
    if (isAlone)
        m_workspace.policy().applyDraft();
    else
        ReviewDialog::ofDraft(parentWidget(), m_workspace);
}

/// All that was tried here becomes one step to undo, or none.
void RuleDialog::done(int result)
{
    PolicyDraft &draft = m_workspace.draft();
    draft.disconnect(this);
    Node wanted = result == Accepted ? draft.document() : m_base;
    while (draft.document() != m_base && draft.canUndo())
        draft.undo();
    draft.edit(std::move(wanted));
    draft.setTentative(false);
    QDialog::done(result);
    if (result == Accepted)
        Q_EMIT m_workspace.navigator().fieldRequested(shown("policies/" + m_name));
}

} // namespace headgate
