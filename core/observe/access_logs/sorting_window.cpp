#include "core/observe/access_logs/sorting_window.h"

#include <cstring>

namespace headgate {
namespace {

constexpr std::size_t maxStragglers = 4096;
constexpr std::size_t blockBytes = 256 * 1024;
constexpr std::size_t maxBytes = 128 * 1024 * 1024;

/// What stands before an entry's texts, each of which follows its length.
struct Head {
    IpAddress client;
    std::optional<Duration> duration;
    std::uint32_t headers;
    std::int16_t status;
    bool websocket;
};

using Length = std::uint32_t;

template <typename Entry, typename Visit>
void forEachText(Entry &entry, Visit visit)
{
    visit(entry.method);
    visit(entry.target);
    visit(entry.host);
    visit(entry.tenant);
    visit(entry.tier);
    for (auto &header : entry.headers) {
        visit(header.name);
        visit(header.value);
    }
}

} // namespace

void SortingWindow::add(const LogEntry &entry)
{
    std::size_t size = sizeof(Head);
    forEachText(entry, [&](std::string_view text) { size += sizeof(Length) + text.size(); });
    Block &block = blockWithRoom(size);
    const Place place{std::max(entry.time, m_lastTaken), m_added++, m_openBlock, std::uint32_t(block.used)};
    char *out = block.bytes.data() + block.used;
    block.used += size;
    ++block.entries;

    const Head head{entry.client, entry.duration, std::uint32_t(entry.headers.size()),
                    std::int16_t(entry.status), entry.websocket};
    std::memcpy(out, &head, sizeof head);
    out += sizeof head;
    forEachText(entry, [&](std::string_view text) {
        const Length length = text.size();
        std::memcpy(out, &length, sizeof length);
        out = std::copy(text.begin(), text.end(), out + sizeof length);
    });

    m_lateEntries += place.time == entry.time ? 0 : 1;

    if (m_inOrder.empty() || m_inOrder.back().time <= place.time)
        m_inOrder.push_back(place);
    else
        addStraggler(place);
    m_isDraining = m_inOrder.size() + m_stragglers.size() >= maxEntries;
}

bool SortingWindow::isFull() const
{
    return m_isDraining || m_heldBytes > maxBytes;
}

bool SortingWindow::take(LogEntry &entry)
{
    // Every straggler is earlier than the last entry in order, so that one leaves last.
    if (m_inOrder.empty())
        return false;
    const bool isStraggler = stragglerIsFirst();
    const Place place = isStraggler ? m_stragglers.front() : m_inOrder.front();
    if (isStraggler) {
        std::pop_heap(m_stragglers.begin(), m_stragglers.end(), std::greater());
        m_stragglers.pop_back();
    } else {
        m_inOrder.pop_front();
    }

    m_isDraining = m_isDraining && m_inOrder.size() + m_stragglers.size() > keptEntries;

    Block &block = m_blocks[place.block];
    const char *in = block.bytes.data() + place.offset;
    Head head{};
    std::memcpy(&head, in, sizeof head);
    in += sizeof head;
    entry.time = m_lastTaken = place.time;
    entry.client = head.client;
    entry.duration = head.duration;
    entry.status = head.status;
    entry.websocket = head.websocket;
    entry.headers.resize(head.headers);
    forEachText(entry, [&](std::string_view &text) {
        Length length = 0;
        std::memcpy(&length, in, sizeof length);
        text = {in + sizeof length, length};
        in += sizeof length + length;
    });

    if (--block.entries == 0) {
        m_heldBytes -= block.bytes.size();
        block.used = 0;
        m_freeBlocks.push_back(place.block);
    }
    return true;
}

SortingWindow::Block &SortingWindow::blockWithRoom(std::size_t bytes)
{
    if (!m_blocks.empty()) {
        Block &open = m_blocks[m_openBlock];
        if (open.entries > 0 && open.used + bytes <= open.bytes.size())
            return open;
    }
    if (m_freeBlocks.empty()) {
        m_freeBlocks.push_back(m_blocks.size());
        m_blocks.emplace_back();
    }
    m_openBlock = m_freeBlocks.back();
    m_freeBlocks.pop_back();
    Block &block = m_blocks[m_openBlock];
    block.bytes.resize(std::max({bytes, blockBytes, block.bytes.size()}));
    m_heldBytes += block.bytes.size();
    return block;
}

void SortingWindow::addStraggler(const Place &place)
{
    m_stragglers.push_back(place);
    std::push_heap(m_stragglers.begin(), m_stragglers.end(), std::greater());
    if (m_stragglers.size() < maxStragglers)
        return;
    // A large heap is slow. Merging from the back moves only the entries that were overtaken.
    std::sort(m_stragglers.begin(), m_stragglers.end());
    std::size_t unmoved = m_inOrder.size();
    m_inOrder.resize(unmoved + m_stragglers.size());
    for (auto out = m_inOrder.rbegin(); !m_stragglers.empty(); ++out) {
        if (unmoved > 0 && m_stragglers.back() < m_inOrder[unmoved - 1]) {
            *out = m_inOrder[--unmoved];
        } else {
            *out = m_stragglers.back();
            m_stragglers.pop_back();
        }
    }
}

bool SortingWindow::stragglerIsFirst() const
{
    return !m_stragglers.empty() && m_stragglers.front() < m_inOrder.front();
}

} // namespace headgate
