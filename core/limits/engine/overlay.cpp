#include "core/limits/engine/overlay.h"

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

/// The network around an address is its /16, or its /32 for IPv6.
int networkBits(bool isV4)
{
    return isV4 ? 96 + 16 : 32;
}

bool isAboutRange(const Overlay::Effect &effect)
{
    return effect.kind == Kind::Exempt || effect.kind == Kind::Block;
}

} // namespace

struct Overlay::Shard {
    boost::unordered_flat_map<std::string, std::vector<Effect>, TextHash, std::equal_to<>> effects;
    boost::unordered_flat_map<std::string, RangesByBits, TextHash, std::equal_to<>> networks;
};

std::string Overlay::keyOf(const AddressRange &range)
{
    const RangeKey key = rangeKey(range.first(), range.bits());
    return {key.data(), key.size()};
}

const Overlay::Shard *Overlay::shardOf(std::string_view key) const
{
    return m_shards.empty() ? nullptr : m_shards[TextHash()(key) % shardCount].get();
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
    const int bits = static_cast<unsigned char>(key[1]);
    const auto countIn = [bits, change](RangesByBits &ranges) {
        if ((ranges[bits] += change) == 0)
            ranges.erase(bits);
    };
    IpAddress::Bytes first{};
    std::copy(key.begin() + 3, key.end(), first.begin());
    const int inNetwork = networkBits(key[2] != 0);
    if (bits < inNetwork)
        return countIn(m_widerRanges);
    const RangeKey bytes = rangeKey(IpAddress(first).masked(inNetwork), inNetwork);
    const std::string network(bytes.data(), bytes.size());
    auto &networks = ownShardOf(network).networks;
    countIn(networks[network]);
    if (networks[network].empty())
        networks.erase(network);
    m_rangesInNetworks += change;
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
    copy.m_rangesInNetworks = m_rangesInNetworks;
    copy.m_widerRanges = m_widerRanges;
    return copy;
}

template <typename Wanted>
const Overlay::Effect *Overlay::latest(std::string_view key, Wanted isWanted) const
{
    const Shard *shard = shardOf(key);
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
    const auto lookUnder = [&](const RangesByBits &lengths) {
        for (const auto &[bits, ranges] : lengths) {
            const IpAddress first = address.masked(bits);
            const RangeKey key = rangeKey(first, bits);
            const Effect *effect =
                first.isV4() == address.isV4() ? latest({key.data(), key.size()}, isAboutRange) : nullptr;
            if (effect)
                (effect->kind == Kind::Exempt ? standing.isExempt : standing.isBlocked) = true;
        }
    };
    lookUnder(m_widerRanges);
    if (m_rangesInNetworks == 0)
        return standing;
    const int inNetwork = networkBits(address.isV4());
    const RangeKey bytes = rangeKey(address.masked(inNetwork), inNetwork);
    const std::string_view network(bytes.data(), bytes.size());
    if (const Shard *shard = shardOf(network)) {
        if (const auto found = shard->networks.find(network); found != shard->networks.end())
            lookUnder(found->second);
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
