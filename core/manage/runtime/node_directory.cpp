#include "core/manage/runtime/node_directory.h"

#include "core/config/document/json.h"
#include "core/config/document/record.h"

namespace headgate {
namespace {

/// Takes a node's id, its JSON or nothing to leave, and whether to give all entries, a line for each. An
/// entry is the second at which it ends, a space and the JSON.
const RedisClient::Script &renewScript()
{
    static const RedisClient::Script script(R"(
        local now = tonumber(redis.call('TIME')[1])
        if ARGV[2] == '' then
          redis.call('HDEL', KEYS[1], ARGV[1])
        else
          local isNew = redis.call('HSET', KEYS[1], ARGV[1], string.format('%d ', now + 7) .. ARGV[2]) == 1
          redis.call('EXPIRE', KEYS[1], 60)
          if not isNew and ARGV[3] == '' then return '' end
        end
        local all, live = redis.call('HGETALL', KEYS[1]), {}
        for i = 1, #all, 2 do
          local ends, node = all[i + 1]:match('^(%d+) (.*)$')
          if ends and tonumber(ends) > now then live[#live + 1] = node else redis.call('HDEL', KEYS[1], all[i]) end
        end
        return table.concat(live, '\n'))");
    return script;
}

} // namespace

NodeDirectory::NodeDirectory(RedisClient *client, std::string_view prefix)
    : m_client(client), m_key(concat(prefix, ":1:{shared}nodes"))
{
}

std::string NodeDirectory::entry() const
{
    return m_hasLeft || m_self.id.empty() ? "" : writeCompactJson(toNode(m_self));
}

void NodeDirectory::renew()
{
    if (m_client)
        m_client->run(renewScript(), {m_key}, {m_self.id, entry(), ""},
                      [](const Result<std::string_view> & /*reply*/) {});
}

void NodeDirectory::leave()
{
    m_hasLeft = true;
    renew();
}

void NodeDirectory::list(const Callback<std::vector<FleetNode>> &done)
{
    const auto answer = [this, done] {
        std::vector<FleetNode> nodes = m_others;
        if (!m_self.id.empty())
            nodes.push_back(m_self);
        std::sort(nodes.begin(), nodes.end(), [](const FleetNode &a, const FleetNode &b) {
            return std::tie(a.name, a.id) < std::tie(b.name, b.id);
        });
        done(std::move(nodes));
    };
    if (!m_client)
        return answer();
    m_client->run(renewScript(), {m_key}, {m_self.id, entry(), "all"},
                  [this, answer](const Result<std::string_view> &reply) {
                      if (reply)
                          m_others.clear();
                      for (std::string_view lines = reply ? *reply : ""; !lines.empty();) {
                          const Result<Node> stated = readJson(takeUntil(lines, '\n'), JsonDialect::Strict);
                          const Result<FleetNode> node =
                              stated ? fromNode<FleetNode>(*stated, UnknownFields::Ignore) : stated.error();
                          if (node && node->id != m_self.id)
                              m_others.emplace_back(*node).isSelf = false;
                      }
                      answer();
                  });
}

} // namespace headgate
