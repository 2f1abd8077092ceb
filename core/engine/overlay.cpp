#include "core/engine/overlay.h"

#include "core/base/text.h"

#include <boost/unordered/unordered_flat_map.hpp>

namespace headgate {
namespace {

using Kind = Overlay::Effect::Kind;

/// A NUL, which no label has, the length of the prefix, whether it is IPv4, and the first address.
using RangeKey = std::array<char, 19>;

RangeKey rangeKey(const IpAddress &first, int bits)
{
    RangeKey key{0, static_cast<char>(bits), static_cast<char>(first.isV4())};
    std::copy(first.bytes().begin(), first.bytes().end(), key.begin() + 3);
    return key;
}

bool isAboutRange(const Overlay::Effect &effect)
{
    return effect.kind == Kind::Exempt || effect.kind == Kind::Block;
}

} // namespace

struct Overlay::Shard {
    boost::unordered_flat_map<std::string, std::vector<Effect>, TextHash, std::equal_to<>> effects;
};

std::string Overlay::keyOf(const AddressRange &range)
{
    const RangeKey key = rangeKey(range.first(), range.bits());
    return {key.data(), key.size()};
}

Overlay::Shard &Overlay::ownShardOf(std::string_view key)
{
    m_shards.resize(shardCount);
    const std::size_t index = TextHash()(key) % shardCount;
    std::shared_ptr<Shard> &shard = m_shards[index];
    if (!m_isUnshared[index])
        shard = shard ? std::make_shared<Shard>(*shard) : std::make_shared<Shard>();
    m_isUnshared[index] = true;
    return *shard;
}

void Overlay::count(std::string_view key, Kind kind, int change)
{
    if (kind == Kind::Limit || kind == Kind::Tier) {
        (kind == Kind::Limit ? m_limits : m_tiers) += change;
        return;
    }
    std::map<int, int> &ranges = m_rangesByBits.at(key[2]);
    const int bits = static_cast<unsigned char>(key[1]);
    if ((ranges[bits] += change) == 0)
        ranges.erase(bits);
}

void Overlay::add(const std::string &key, const Effect &effect)
{
    ownShardOf(key).effects[key].push_back(effect);
    count(key, effect.kind, 1);
}

void Overlay::remove(const std::string &key, std::int64_t action)
{
    auto &all = ownShardOf(key).effects;
    std::vector<Effect> &effects = all[key];
    std::erase_if(effects, [&](const Effect &effect) {
        if (effect.action == action)
            count(key, effect.kind, -1);
        return effect.action == action;
    });
    if (effects.empty())
        all.erase(key);
}

Overlay Overlay::share()
{
    m_isUnshared.reset();
    Overlay copy;
    copy.m_shards = m_shards;
    copy.m_limits = m_limits;
    copy.m_tiers = m_tiers;
    copy.m_rangesByBits = m_rangesByBits;
    return copy;
}

template <typename Wanted>
const Overlay::Effect *Overlay::latest(std::string_view key, Wanted isWanted) const
{
    const Shard *shard = m_shards.empty() ? nullptr : m_shards[TextHash()(key) % shardCount].get();
    if (!shard)
        return nullptr;
    const auto found = shard->effects.find(key);
    if (found == shard->effects.end())
        return nullptr;
    const Effect *last = nullptr;
    for (const Effect &effect : found->second) {
        if (isWanted(effect) && (!last || effect.action > last->action))
            last = &effect;
    }
    return last;
}

const Overlay::Effect *Overlay::limitOf(std::size_t policy, std::string_view label) const
{
    const auto isWanted = [policy](const Effect &each) {
        return each.kind == Kind::Limit && each.index == policy;
    };
    return m_limits == 0 ? nullptr : latest(label, isWanted);
}

const Overlay::Effect *Overlay::tierOf(std::string_view tenant) const
{
    return m_tiers == 0 ? nullptr
                        : latest(tenant, [](const Effect &each) { return each.kind == Kind::Tier; });
}

Overlay::Standing Overlay::standingOf(const IpAddress &address) const
{
    Standing standing;
    for (const auto &[bits, ranges] : m_rangesByBits.at(address.isV4() ? 1 : 0)) {
        const RangeKey key = rangeKey(address.masked(bits), bits);
        if (const Effect *effect = latest({key.data(), key.size()}, isAboutRange))
            (effect->kind == Kind::Exempt ? standing.isExempt : standing.isBlocked) = true;
    }
    return standing;
}

bool Overlay::exempts(const AddressRange &range) const
{
    const RangeKey key = rangeKey(range.first(), range.bits());
    const Effect *effect = latest({key.data(), key.size()}, isAboutRange);
    return effect && effect->kind == Kind::Exempt;
}

} // namespace headgate
