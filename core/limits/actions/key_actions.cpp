#include "core/limits/actions/key_actions.h"

namespace headgate {

KeyActions::KeyActions(const Clock &clock, const std::string &stateFolder, Listener listener)
    : m_clock(clock), m_listener(std::move(listener)), m_store(std::bind_front(&KeyActions::onChange, this)),
      m_file(stateFolder)
{
    std::vector<Error> troubles;
    std::vector<ActionRecord> records = m_file.load(troubles);
    std::erase_if(records,
                  [this](const ActionRecord &record) { return !m_store.merge(record, m_clock.wallTime()); });
    for (const Error &trouble : troubles)
        m_listener.onTrouble(trouble.text());
    if (m_file.hasVersion1() && report(m_file.save(records)))
        m_file.retireVersion1();
}

void KeyActions::onChange(const KeyAction &action, bool isInForce)
{
    if (action.kind == KeyAction::Kind::Pin && isInForce)
        m_notes.pinned.insert(action.key);
    else if (action.kind == KeyAction::Kind::Pin)
        m_notes.pinned.erase(action.key);
    else if (action.kind == KeyAction::Kind::Label && isInForce)
        m_notes.labels[action.key] = action.text;
    else if (action.kind == KeyAction::Kind::Label)
        m_notes.labels.erase(action.key);
    else if (m_running && isInForce)
        m_running->add(action);
    else if (m_running)
        m_running->remove(action);
}

std::unique_ptr<OverlayBuilder> KeyActions::builderFor(PolicyFile file) const
{
    auto builder = std::make_unique<OverlayBuilder>(std::move(file));
    m_store.forEachInForce([&builder](const KeyAction &action) { builder->add(action); });
    return builder;
}

void KeyActions::setPolicy(PolicyFile file)
{
    m_running = builderFor(std::move(file));
}

std::shared_ptr<const Snapshot> KeyActions::snapshotOf(PolicyFile file) const
{
    return builderFor(std::move(file))->snapshot();
}

Result<KeyAction> KeyActions::take(const KeyAction &action)
{
    const Result<ActionRecord> record = m_store.recordOf(action, m_clock.wallTime());
    if (!record)
        return record.error();
    merge({*record});
    return record->action;
}

std::optional<KeyAction> KeyActions::undo(std::int64_t id)
{
    const ActionRecord *inForce = m_store.withId(id);
    if (!inForce)
        return std::nullopt;
    const ActionRecord undoing = KeyActionStore::undoingOf(*inForce, m_clock.wallTime());
    merge({undoing});
    return undoing.action;
}

void KeyActions::merge(const std::vector<ActionRecord> &records)
{
    std::vector<ActionRecord> news;
    std::copy_if(records.begin(), records.end(), std::back_inserter(news),
                 [this](const ActionRecord &record) { return m_store.merge(record, m_clock.wallTime()); });
    if (news.empty())
        return;
    m_listener.onChanged();
    report(m_file.save(news));
}

std::vector<ActionRecord> KeyActions::expire(Duration foresight)
{
    if (m_store.expire(m_clock.wallTime() + foresight))
        m_listener.onChanged();
    std::vector<ActionRecord> forgotten = m_store.forget(m_clock.wallTime());
    if (!forgotten.empty())
        report(m_file.erase(forgotten));
    return forgotten;
}

bool KeyActions::report(const Status &saved)
{
    if (!std::exchange(m_isFileFailing, !saved) && !saved)
        m_listener.onTrouble(saved.error().text() + ". Key actions hold, but will not survive a restart.");
    return !m_isFileFailing;
}

} // namespace headgate
