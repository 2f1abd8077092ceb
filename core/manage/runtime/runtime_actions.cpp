// The part of the runtime that carries out key actions.
#include "core/limits/engine/key_label.h"
#include "core/manage/runtime/runtime.h"
#include "core/manage/runtime/serving.h"

namespace headgate {
namespace {

/// A look at the counter that `action` is about, if its policy is still there.
std::optional<Charge> lookAt(const KeyAction &action, const Serving &serving)
{
    const PolicyFile &file = serving.snapshot->file();
    for (const Policy &policy : file.policies) {
        if (policy.name != action.policy)
            continue;
        const Counter counter{
            serving.snapshot->spaceOf(policy),
            labelMeantBy(action.key, withTenantExpanded(policy.key, file.tenant), file.ipv6Prefix)};
        const Quota usual =
            serving.snapshot->quotaOf(policy, counter.key, serving.snapshot->tierOf(counter.key, {}), {});
        return Charge{.counter = counter,
                      .quota = serving.usage.quotaOf(counter).value_or(usual),
                      .cost = 0,
                      .mode = Charge::Mode::Observe,
                      .scope = policy.scope};
    }
    return std::nullopt;
}

} // namespace

void Runtime::listActions(Callback<std::vector<KeyAction>> done)
{
    std::vector<KeyAction> actions;
    m_actions->book().forEachInForce([&actions](const KeyAction &action) { actions.push_back(action); });
    done(std::move(actions));
}

void Runtime::takeAction(const KeyAction &action, Callback<KeyAction> done)
{
    const bool isNote = action.kind == KeyAction::Kind::Pin || action.kind == KeyAction::Kind::Label;
    if (!m_serving && !isNote)
        return done(notRunning());
    static const PolicyFile none;
    if (const Status checked = checkKeyAction(action, m_policy ? *m_policy : none); !checked)
        return done(checked.error());
    if (action.kind == KeyAction::Kind::Reset)
        resetKey(action, done);
    else if (m_serving && m_serving->sharedActions) // Whatever the clocks say, it replaces what came before.
        m_serving->sharedActions->refresh([this, action, done] { addAction(action, done); });
    else
        addAction(action, done);
}

void Runtime::addAction(const KeyAction &action, const Callback<KeyAction> &done)
{
    const Result<KeyAction> taken = m_actions->take(action);
    if (!taken)
        return done(taken);
    if (m_serving && action.kind == KeyAction::Kind::Pin)
        m_serving->usage.makeAllDue();
    share(*taken, [done, taken] { done(taken); });
}

void Runtime::share(const KeyAction &action, const std::function<void()> &then)
{
    if (m_serving && m_serving->sharedActions)
        m_serving->sharedActions->publish(action, then);
    else
        then();
}

/// It is listed, and can be undone, for as long as what it took away would have counted.
void Runtime::resetKey(KeyAction action, const Callback<KeyAction> &done)
{
    const Charge look = *lookAt(action, *m_serving);
    action.duration = look.quota.window;
    const Store::OnLateOutcome finish = [this, action, look, done](const Outcome &outcome) mutable {
        if (!outcome.fault.empty())
            return done(Error{outcome.fault});
        action.amount = outcome.verdicts.front().used;
        if (m_serving) {
            m_serving->store.forget(look);
            m_serving->usage.reread(look.counter, m_clock.now());
        }
        addAction(action, done);
    };
    if (std::optional<Outcome> outcome = m_serving->store.apply({&look, 1}, m_clock.now(), finish))
        finish(*std::move(outcome));
}

void Runtime::undoReset(const KeyAction &action)
{
    std::optional<Charge> charge = m_serving ? lookAt(action, *m_serving) : std::nullopt;
    if (!charge)
        return;
    // Whether it fits or not, it is charged.
    const Count scale = charge->quota.algorithm == Algorithm::Decay ? charge->quota.window / 1s : 1;
    charge->cost = charge->refusalCost = action.amount.value_or(0) * scale;
    charge->mode = Charge::Mode::Enforce;
    m_serving->store.apply({&*charge, 1}, m_clock.now(), [](const Outcome & /*outcome*/) {});
    m_serving->usage.reread(charge->counter, m_clock.now());
}

void Runtime::undoAction(std::int64_t id, Done done)
{
    // Another node may have taken it a moment ago.
    if (m_serving && m_serving->sharedActions && !m_actions->book().withId(id))
        m_serving->sharedActions->refresh([this, id, done] { undoKnownAction(id, done); });
    else
        undoKnownAction(id, done);
}

void Runtime::undoKnownAction(std::int64_t id, const Done &done)
{
    const std::optional<KeyAction> action = m_actions->undo(id);
    if (!action)
        return done(Error{.message = "there is no such action: it may have run out", .field = "id"});
    if (action->kind == KeyAction::Kind::Reset)
        undoReset(*action);
    share(*action, [done] { done(success); });
}

void Runtime::onActionsChanged()
{
    if (m_serving) {
        m_serving->snapshot = m_actions->snapshot();
        m_serving->tap.noteKeyAction(m_clock.now(), m_clock.wallTime());
        m_serving->gateway->setSnapshot(m_serving->snapshot);
        m_serving->usage.setOverlaid(m_serving->snapshot);
        m_serving->allUsageReadAt.reset();
    }
    // Each signal has a console list all actions, so the rest of a burst share one, at the next tick.
    if (!m_ticker->isActive() || m_actionChangesInTick++ == 0)
        Q_EMIT actionsChanged();
}

} // namespace headgate
