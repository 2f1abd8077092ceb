#include "core/observe/alerts/address_watch.h"

#include "core/base/text.h"
#include "core/observe/telemetry/shown_text.h"

namespace headgate {

void AddressWatch::follow(Activity &activity)
{
    for (const AddressHealth &address : activity.addresses) {
        const auto wasOut = [&address](const AddressHealth &before) {
            return std::tie(before.state, before.address, before.upstream) ==
                   std::tie(address.state, address.address, address.upstream);
        };
        if (address.state != AddressHealth::State::Out || std::ranges::any_of(m_addresses, wasOut) ||
            std::ranges::count(activity.addresses, address.upstream, &AddressHealth::upstream) == 1)
            continue;
        activity.events.push_back({.time = activity.time,
                                   .kind = Event::Kind::UpstreamFault,
                                   .cause = shownText(concat("upstream ", address.upstream, ": ",
                                                             address.address, " is out: ", address.cause))});
        addCount(activity.eventCounts, Event::Kind::UpstreamFault, 0, {}, 1);
    }
    m_addresses = activity.addresses;
}

void AddressWatch::describe(std::vector<UpstreamHealth> &upstreams) const
{
    using State = AddressHealth::State;
    for (UpstreamHealth &upstream : upstreams) {
        std::ranges::copy_if(
            m_addresses, std::back_inserter(upstream.addresses),
            [&upstream](const AddressHealth &address) { return address.upstream == upstream.name; });
        const auto countOf = [&upstream](State state) {
            return std::ranges::count(upstream.addresses, state, &AddressHealth::state);
        };
        if (upstream.addresses.size() < 2)
            continue;
        if (countOf(State::Out) == std::ssize(upstream.addresses))
            upstream.state = UpstreamHealth::State::Failing;
        else if (upstream.state == UpstreamHealth::State::Unknown && countOf(State::Up) > 0)
            upstream.state = UpstreamHealth::State::Up;
    }
}

} // namespace headgate
