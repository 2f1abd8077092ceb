#include "core/limits/records/record_book.h"

#include "core/config/document/json.h"

#include <QRandomGenerator>

#include <utility>

namespace headgate {

RecordBook::RecordBook(const Clock &clock, const std::string &folder, std::string name, Listener listener)
    : m_clock(clock), m_name(std::move(name)), m_listener(std::move(listener)),
      m_file(folder.empty() ? "" : concat(folder, '/', m_name, ".sqlite"), "records", 1)
{
    std::vector<Error> troubles;
    for (const auto &[target, text] : m_file.load(troubles))
        take(target, text);
    for (const Error &trouble : troubles)
        m_listener.onTrouble(trouble.text());
}

void RecordBook::share(RedisClient &client, std::string_view prefix)
{
    constexpr Duration life = 440 * 24h;
    m_shared.emplace(client, concat(prefix, ":1:{shared}", m_name), life, static_cast<Holder &>(*this));
}

void RecordBook::poll()
{
    save();
    if (m_shared)
        m_shared->poll();
}

bool RecordBook::take(const std::string &target, std::string_view text)
{
    const Result<Node> value = readJson(jsonOfRecord(text), JsonDialect::Strict);
    const Status taken = value ? m_listener.onRecord(target, *value) : value.error();
    if (taken)
        m_texts[target] = text;
    else if (!std::exchange(m_hasPassedOver, true))
        m_listener.onTrouble(concat("a record of ", m_name, " was passed over: ", taken.error().message));
    return static_cast<bool>(taken);
}

void RecordBook::save()
{
    const Status saved = m_file.flush();
    if (!std::exchange(m_isFileFailing, !saved) && !saved)
        m_listener.onTrouble(saved.error().text() +
                             ". The change holds, but is lost if the gateway ends before it is saved.");
}

void RecordBook::put(const std::vector<Entry> &entries, const std::function<void()> &then)
{
    // After the stamps of the next hundred years, and still a whole number in Lua.
    constexpr std::int64_t finalStamp = 8'000'000'000'000'000;
    for (const Entry &entry : entries) {
        const std::int64_t stamp = entry.isFinal ? finalStamp : m_clock.wallTime().time_since_epoch().count();
        const Revision revision{std::max(stamp, revisionOf(entry.target).value_or(Revision()).stamp + 1),
                                QRandomGenerator::global()->generate()};
        std::string text = concat(revision.text(), ' ', writeCompactJson(entry.value));
        if (take(entry.target, text))
            m_file.put(entry.target, std::move(text));
    }
    save();
    if (!m_shared || entries.empty())
        return then();
    for (const Entry &entry : entries)
        m_shared->publish(
            entry.target, &entry == &entries.back() ? then : [] {});
}

void RecordBook::refresh(const std::function<void()> &then)
{
    if (m_shared)
        m_shared->refresh(then);
    else
        then();
}

std::vector<std::string> RecordBook::targets() const
{
    std::vector<std::string> all;
    all.reserve(m_texts.size());
    for (const auto &[target, text] : m_texts)
        all.push_back(target);
    return all;
}

std::optional<Revision> RecordBook::revisionOf(const std::string &target) const
{
    const auto found = m_texts.find(target);
    return found == m_texts.end() ? std::nullopt : std::optional(Revision::in(found->second));
}

void RecordBook::takeNews(const Texts &records)
{
    for (const auto &[target, text] : records) {
        if (take(target, text))
            m_file.put(target, std::string(text));
    }
    m_listener.onNews();
    save();
}

} // namespace headgate
