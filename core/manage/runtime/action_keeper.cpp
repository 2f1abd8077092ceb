#include "core/manage/runtime/action_keeper.h"

#include "core/manage/runtime/change_events.h"

#include <QTimer>

namespace headgate {
namespace {

/// A look at the counter that `action` is about, if its policy is still there.
std::optional<Charge> lookAt(const KeyAction &action, Serving &serving, WallTime now)
{
    const Snapshot &snapshot = *serving.snapshot();
    const Policy *policy = snapshot.file().policyNamed(action.policy);
    if (!policy)
        return std::nullopt;
    const Counter counter{snapshot.spaceOf(*policy), labelFor(action.key, *policy, snapshot.file())};
    const Quota usual = snapshot.quotaOf(*policy, counter.key, snapshot.tierOf(counter.key, {}), {});
    return serving.usage().lookAt(counter).value_or(snapshot.lookAt(*policy, counter.key, usual, {}, now));
}

} // namespace

ActionKeeper::ActionKeeper(const Clock &clock, const std::string &stateFolder, Monitor &monitor)
    : m_clock(clock), m_monitor(monitor),
      m_actions(
          clock, stateFolder,
          {[this] { onActionsChanged(); }, [this](const std::string &text) { m_monitor.warnSoon(text); }})
{
}

void ActionKeeper::begin(Serving &serving)
{
    m_serving = &serving;
    if (RedisClient *fleet = serving.stores().fleet())
        m_shared.emplace(*fleet, serving.stores().prefix(), m_actions,
                         [this](const std::string &text) { m_monitor.warn(text); });
}

void ActionKeeper::end()
{
    m_serving = nullptr;
    m_shared.reset();
    if (std::exchange(m_changesInTick, 0) > 1)
        Q_EMIT actionsChanged();
}

void ActionKeeper::tick(Duration interval)
{
    if (std::exchange(m_changesInTick, 0) > 1)
        Q_EMIT actionsChanged();
    // An action ends a tick early rather than late, so that a Retry-After which names its end comes true.
    if (const std::vector<ActionRecord> forgotten = m_actions.expire(interval); m_shared)
        m_shared->forget(forgotten);
}

void ActionKeeper::poll()
{
    if (m_shared)
        m_shared->records().poll();
}

std::shared_ptr<const Snapshot> ActionKeeper::adopt(PolicyFile file)
{
    m_actions.setPolicy(std::move(file));
    return m_actions.snapshot();
}

void ActionKeeper::listActions(Callback<std::vector<KeyAction>> done)
{
    std::vector<KeyAction> actions;
    m_actions.store().forEachInForce([&actions](const KeyAction &action) { actions.push_back(action); });
    done(std::move(actions));
}

void ActionKeeper::takeAction(const KeyAction &action, Callback<KeyAction> done)
{
    const bool isNote = action.kind == KeyAction::Kind::Pin || action.kind == KeyAction::Kind::Label;
    if (!m_serving && !isNote)
        return done(notRunning());
    static const PolicyFile none;
    if (const Status checked = checkKeyAction(action, m_serving ? m_serving->snapshot()->file() : none);
        !checked)
        return done(checked.error());
    done = answeredEvenIfDropped(std::move(done));
    if (action.kind == KeyAction::Kind::Reset)
        resetKey(action, done);
    else if (m_shared) // Whatever the clocks say, it replaces what came before.
        m_shared->records().refresh([this, action, done] { addAction(action, done); });
    else
        addAction(action, done);
}

void ActionKeeper::addAction(const KeyAction &action, const Callback<KeyAction> &done)
{
    const Result<KeyAction> taken = m_actions.take(action);
    if (!taken)
        return done(taken);
    if (m_serving && action.kind == KeyAction::Kind::Pin)
        m_serving->usage().makeAllDue();
    record(Event::Kind::Action, *taken, {taken->actor, taken->reason});
    share(*taken, [done, taken] { done(taken); });
}

void ActionKeeper::share(const KeyAction &action, const std::function<void()> &then)
{
    if (m_shared)
        m_shared->records().publish(targetOf(action), then);
    else
        then();
}

/// It is listed, and can be undone, for as long as what it took away would have counted.
void ActionKeeper::resetKey(KeyAction action, const Callback<KeyAction> &done)
{
    const Charge look = *lookAt(action, *m_serving, m_clock.wallTime());
    action.duration =
        look.quota.algorithm == Algorithm::Calendar ? look.period.end - look.period.at : look.quota.window;
    const Store::OnLateOutcome finish = [this, action, look, done](const Outcome &outcome) mutable {
        if (!outcome.fault.empty())
            return done(Error{outcome.fault});
        action.amount = outcome.verdicts.front().used;
        if (m_serving) {
            m_serving->stores().store().forget(look);
            m_serving->usage().reread(look.counter, m_clock.now());
        }
        addAction(action, done);
    };
    if (std::optional<Outcome> outcome = m_serving->stores().store().apply({&look, 1}, m_clock.now(), finish))
        finish(*std::move(outcome));
}

void ActionKeeper::undoReset(const KeyAction &action)
{
    std::optional<Charge> charge = m_serving ? lookAt(action, *m_serving, m_clock.wallTime()) : std::nullopt;
    if (!charge)
        return;
    // Whether it fits or not, it is charged.
    const Count scale = charge->quota.algorithm == Algorithm::Decay ? charge->quota.window / 1s : 1;
    charge->cost = charge->refusalCost = action.amount.value_or(0) * scale;
    charge->mode = Charge::Mode::Enforce;
    charge->isUsage = false;
    charge->ban.reset();
    if (charge->quota.algorithm == Algorithm::Calendar)
        charge->quota.limit = unlimited;
    m_serving->stores().store().apply({&*charge, 1}, m_clock.now(), [](const Outcome & /*outcome*/) {});
    m_serving->usage().reread(charge->counter, m_clock.now());
}

void ActionKeeper::undoAction(std::int64_t id, const Author &author, Done done)
{
    done = answeredEvenIfDropped(std::move(done));
    // Another node may have taken it a moment ago.
    if (m_shared && !m_actions.store().withId(id))
        m_shared->records().refresh([this, id, author, done] { undoKnownAction(id, author, done); });
    else
        undoKnownAction(id, author, done);
}

void ActionKeeper::undoKnownAction(std::int64_t id, const Author &author, const Done &done)
{
    const std::optional<KeyAction> action = m_actions.undo(id);
    if (!action)
        return done(Error{.message = "there is no such action: it may have run out", .field = "id"});
    if (action->kind == KeyAction::Kind::Reset)
        undoReset(*action);
    record(Event::Kind::Undone, *action, author);
    share(*action, [done] { done(success); });
}

void ActionKeeper::record(Event::Kind kind, const KeyAction &action, const Author &author)
{
    static const PolicyFile none;
    if (action.kind < KeyAction::Kind::Pin)
        m_monitor.record(actionEvent(kind, action, m_serving ? m_serving->snapshot()->file() : none, author));
}

void ActionKeeper::onActionsChanged()
{
    if (m_serving)
        m_serving->setOverlaid(m_actions.snapshot());
    // Each signal has a console list all actions, so the rest of a burst share one, at the next tick.
    if (!m_serving || m_changesInTick++ == 0)
        Q_EMIT actionsChanged();
}

} // namespace headgate
