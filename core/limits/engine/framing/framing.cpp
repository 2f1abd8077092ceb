#include "core/limits/engine/framing/framing.h"

#include "core/limits/engine/framing/hocuspocus.h"
#include "core/limits/engine/framing/y_websocket.h"

namespace headgate {
namespace {

const Framing unframed;
const YWebsocketFraming yWebsocket;
const HocuspocusFraming hocuspocus;

} // namespace

const Framing &Framing::of(const Route *route)
{
    return route && route->framing ? of(*route->framing) : unframed;
}

const Framing &Framing::of(FramingKind kind)
{
    switch (kind) {
    case FramingKind::YWebsocket:
        return yWebsocket;
    case FramingKind::Hocuspocus:
        return hocuspocus;
    }
    return unframed;
}

} // namespace headgate
