#include "core/limits/engine/framing/framing.h"

#include "core/limits/engine/framing/hocuspocus.h"
#include "core/limits/engine/framing/json_list.h"
#include "core/limits/engine/framing/json_rpc.h"
#include "core/limits/engine/framing/socket_io.h"
#include "core/limits/engine/framing/y_websocket.h"

namespace headgate {
namespace {

const Framing unframed;
const YWebsocketFraming yWebsocket;
const HocuspocusFraming hocuspocus;
const SocketIoFraming socketIo;
const JsonRpcFraming jsonRpc;
const JsonListFraming jsonList;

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
    case FramingKind::SocketIo:
        return socketIo;
    case FramingKind::JsonRpc:
        return jsonRpc;
    case FramingKind::JsonList:
        return jsonList;
    }
    return unframed;
}

} // namespace headgate
