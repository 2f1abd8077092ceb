#include "core/observe/recording/recorder.h"

namespace headgate {

RecorderLane &Recorder::addLane()
{
    const std::lock_guard lock(m_mutex);
    return m_sources.emplace_back(m_shared).lane;
}

std::string Recorder::take()
{
    return takeWhile([] {});
}

std::string Recorder::takeAndFollow(std::optional<Redaction> redaction)
{
    return takeWhile([&] {
        m_shared.redaction.swap(redaction);
        m_shared.isOn = m_shared.redaction.has_value();
        ++m_shared.audience;
    });
}

void Recorder::notePolicyChange(Instant now, WallTime wallTime)
{
    if (RecorderLane::Step step(&m_ownLane); step)
        step.addPolicyChange(now, wallTime);
}

/// All lanes stand still at one moment, or a record could be taken before one that has an earlier place.
std::string Recorder::takeWhile(const std::function<void()> &change)
{
    const std::lock_guard lock(m_mutex);
    for (Source &source : m_sources)
        source.lane.mutex().lock();
    change();
    for (Source &source : m_sources) {
        source.lane.exchange(source.taken);
        source.lane.mutex().unlock();
    }
    return merge();
}

std::string Recorder::merge()
{
    constexpr std::size_t bytesOfFrame = 8;
    std::vector<Source *> left;
    std::size_t size = 0;
    for (Source &source : m_sources) {
        source.next = 0;
        size += source.taken.bytes.size() + bytesOfFrame * source.taken.entries.size();
        if (!source.taken.entries.empty())
            left.push_back(&source);
        else // The lane is idle, and gives its memory back.
            source.taken = {};
    }
    std::string records;
    records.reserve(size);
    while (!left.empty()) {
        const auto first = std::min_element(left.begin(), left.end(), [](const Source *a, const Source *b) {
            return a->taken.entries[a->next].stamp < b->taken.entries[b->next].stamp;
        });
        Source &source = **first;
        const auto &entries = source.taken.entries;
        const std::size_t begin = source.next == 0 ? 0 : entries[source.next - 1].end;
        frameRecord(records,
                    std::string_view(source.taken.bytes).substr(begin, entries[source.next].end - begin));
        if (++source.next == entries.size())
            left.erase(first);
    }
    for (Source &source : m_sources) {
        RecorderLane::Batch &batch = source.taken;
        if (batch.dropped > 0)
            encodeRecord(records, {.kind = TrafficRecord::Kind::Gap,
                                   .time = batch.droppedAt,
                                   .size = std::exchange(batch.dropped, 0)});
        batch.bytes.clear();
        batch.entries.clear();
    }
    return records;
}

} // namespace headgate
