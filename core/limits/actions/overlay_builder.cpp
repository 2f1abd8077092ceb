#include "core/limits/actions/overlay_builder.h"

#include "core/limits/engine/key_label.h"

namespace headgate {
namespace {

using Kind = KeyAction::Kind;
using Effect = Overlay::Effect;

template <typename Named>
std::size_t indexOf(const std::vector<Named> &all, const std::string &name)
{
    return std::ranges::find(all, name, &Named::name) - all.begin();
}

} // namespace

OverlayBuilder::OverlayBuilder(PolicyFile file) : m_bare(std::move(file))
{
    for (const Policy &policy : m_bare.file().policies)
        m_identities.push_back(
            identityOf(m_keys.emplace_back(withTenantExpanded(policy.key, m_bare.file().tenant))));
}

std::vector<std::pair<std::string, Effect>> OverlayBuilder::effectsOf(const KeyAction &action) const
{
    const PolicyFile &file = m_bare.file();
    if (action.kind == Kind::Reset || action.kind >= Kind::Pin || !fits(action, file))
        return {};
    Effect effect{.action = action.id, .until = action.until};
    if (action.kind == Kind::Tier) {
        effect.kind = Effect::Kind::Tier;
        effect.index = indexOf(file.tiers, action.text);
        return {{labelMeantBy(action.key, file.tenant, file.ipv6Prefix), effect}};
    }
    if (const auto address = action.kind == Kind::Override ? std::nullopt : addressOf(action, file)) {
        effect.kind = action.kind == Kind::Exempt ? Effect::Kind::Exempt : Effect::Kind::Block;
        return {{Overlay::keyOf(*AddressRange::parse(*address)), effect}};
    }
    effect.limit = action.kind == Kind::Override ? action.amount.value_or(0)
                   : action.kind == Kind::Exempt ? unlimited
                                                 : 0;
    const std::size_t named = indexOf(file.policies, action.policy);
    std::vector<std::pair<std::string, Effect>> effects;
    for (effect.index = 0; effect.index < m_keys.size(); ++effect.index) {
        if (action.kind == Kind::Override ? effect.index == named
                                          : m_identities[effect.index] == m_identities[named])
            effects.emplace_back(labelMeantBy(action.key, m_keys[effect.index], file.ipv6Prefix), effect);
    }
    return effects;
}

void OverlayBuilder::add(const KeyAction &action)
{
    for (const auto &[key, effect] : effectsOf(action))
        m_overlay.add(key, effect);
}

void OverlayBuilder::remove(const KeyAction &action)
{
    for (const auto &[key, effect] : effectsOf(action))
        m_overlay.remove(key, action.id);
}

std::shared_ptr<const Snapshot> OverlayBuilder::snapshot()
{
    return std::make_shared<const Snapshot>(m_bare, m_overlay.share());
}

} // namespace headgate
