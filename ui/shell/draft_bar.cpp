#include "ui/shell/draft_bar.h"

#include "ui/model/workspace.h"
#include "ui/model/write_guard.h"
#include "ui/policies/change_text.h"
#include "ui/policies/review_dialog.h"
#include "ui/widgets/controls.h"
#include "ui/widgets/label.h"

#include <QAction>
#include <QPainter>

namespace headgate {

enum Command { Undo, Redo, Discard, ShowMistake, Apply };

DraftBar::DraftBar(Workspace &workspace, QWidget *parent)
    : QWidget(parent), m_workspace(workspace), m_state(Label::heading({})),
      m_summary(new Label("draftSummary"))
{
    PolicyDraft &draft = workspace.draft();
    const auto command = [this](const char *name, const QString &text, const QKeySequence &keys,
                                const std::function<void()> &run) {
        auto *action = new QAction(text, this);
        action->setObjectName(name);
        action->setShortcut(keys);
        connect(action, &QAction::triggered, this, run);
        m_commands += action;
    };
    command("undoEdit", tr("&Undo Edit"), QKeySequence::Undo, [&draft] { draft.undo(); });
    command("redoEdit", tr("&Redo Edit"), QKeySequence::Redo, [&draft] { draft.redo(); });
    command("discardDraft", tr("&Discard the Draft"), {}, [this] {
        const Node discarded = m_workspace.draft().document();
        m_workspace.draft().discardFor(m_workspace.policy().applied());
        m_workspace.notices().tell(
            tr("The draft is discarded."), [this, discarded, applied = m_workspace.policy().applied()] {
                m_workspace.draft().edit(merged(applied, discarded, m_workspace.draft().document()));
            });
    });
    command("goToMistake", tr("Go to the &Mistake"), Qt::Key_F8, [this] {
        if (const std::optional<Error> mistake = m_workspace.draft().mistake())
            Q_EMIT m_workspace.navigator().fieldRequested(shown(mistake->field));
    });
    command("reviewDraft", tr("Review and &Apply…"), Qt::CTRL | Qt::Key_Return, [this] { review(); });

    const auto trigger = [this](Command which) {
        return [action = m_commands[which]] { action->trigger(); };
    };
    m_state->setObjectName("draftState");
    m_summary->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    m_showMistake = button("showMistake", tr("Go to the mistake"), trigger(ShowMistake));
    m_try = button("tryLive", tr("Try on live traffic"),
                   [this] { Q_EMIT m_workspace.navigator().liveTrialRequested(); });
    m_apply = button("applyPolicy", tr("Review and apply"), trigger(Apply), ButtonLook::Primary);
    QHBoxLayout *row = rowOf({m_state, m_summary, button("discardEdits", tr("Discard"), trigger(Discard)),
                              m_showMistake, m_try, m_apply});
    guardAgainstWriting(workspace.gateway(), {m_try, m_apply});
    row->setStretch(1, 1);
    row->setContentsMargins(Space::medium + 2, Space::small, Space::small, Space::small);
    setLayout(row);

    connect(&draft, &PolicyDraft::changed, this, &DraftBar::follow);
    connect(&draft, &PolicyDraft::mistakeChanged, this, &DraftBar::follow);
    connect(&workspace.policy(), &PolicyDocument::changed, this, &DraftBar::follow);
    connect(&workspace.gateway(), &GatewaySession::statusChanged, this, &DraftBar::follow);
    follow();
}

void DraftBar::follow()
{
    const PolicyDraft &draft = m_workspace.draft();
    if (draft.isTentative())
        return;
    const std::optional<Error> mistake = draft.mistake();
    const bool canApply = !mistake && m_workspace.policy().hasUnappliedEdits();
    m_commands[Undo]->setEnabled(draft.canUndo());
    m_commands[Redo]->setEnabled(draft.canRedo());
    m_commands[Discard]->setEnabled(canApply || mistake);
    m_commands[ShowMistake]->setEnabled(mistake.has_value());
    m_commands[Apply]->setEnabled(canApply && !m_workspace.gateway().status().isReadOnly);
    // Hiding the button that has the focus would pass that on to some other command.
    if (!canApply && !mistake && isAncestorOf(window()->focusWidget()))
        parentWidget()->setFocus();
    m_apply->setEnabled(canApply);
    m_showMistake->setVisible(mistake.has_value());
    m_try->setVisible(!mistake && m_workspace.gateway().status().state == GatewayStatus::State::Serving);
    setVisible(canApply || mistake);
    update();
    if (!canApply) {
        m_state->setText(mistake ? tr("The draft has a mistake.") : QString());
        m_summary->say(mistake ? shown(mistake->message) : QString(), Tone::Refused);
        return;
    }
    const ChangeText text(m_workspace.policy().applied(), draft.reading()->document);
    const QStringList sentences = text.sentences();
    m_state->setText(sentences.size() == 1
                         ? tr("1 change is not applied.")
                         : tr("%1 changes are not applied.").arg(counted(sentences.size())));
    m_summary->say((sentences.mid(0, 5) << text.lostCounters()).join(' '), Tone::Plain);
}

void DraftBar::review()
{
    // A name that is being typed counts once its input loses the focus.
    m_apply->setFocus();
    if (!m_workspace.draft().mistake())
        ReviewDialog::ofDraft(window(), m_workspace);
}

void DraftBar::paintEvent(QPaintEvent * /*event*/)
{
    QPainter painter(this);
    const Tone tone = m_workspace.draft().mistake() ? Tone::Refused : Tone::Accent;
    drawBox(painter, rect(), Theme::tintOf(tone, 0.1), Theme::colorOf(tone), Space::small);
}

} // namespace headgate
