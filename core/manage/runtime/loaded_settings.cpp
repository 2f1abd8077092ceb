#include "core/manage/runtime/loaded_settings.h"

#include "core/base/text.h"

namespace headgate {

Result<LoadedSettings> LoadedSettings::from(const Node &document)
{
    Result<Settings> settings = readSettings(document);
    if (settings && settings->lacksUpstream())
        return Error{"there is no upstream: give the URL of the API to protect"};
    Result<GatewayConfig> gateway = settings ? GatewayConfig::from(*settings) : settings.error();
    Result<RedisConfig> redis = gateway ? RedisConfig::from(settings->redis) : gateway.error();
    Result<KeySources> keys = redis ? KeySources::from(settings->jwt) : redis.error();
    if (!keys)
        return keys.error();
    LoadedSettings loaded{*std::move(settings), *std::move(gateway), *std::move(redis), *std::move(keys)};
    if (!loaded.settings.webhook.url.empty()) {
        Result<WebhookTarget> target = WebhookTarget::open(loaded.settings.webhook);
        if (!target)
            return target.error();
        loaded.webhook = *std::move(target);
    }
    return loaded;
}

std::vector<std::string> fieldsThatNeedRestart(const Settings &running, const Settings &wanted)
{
    std::vector<std::string> fields;
    // Without their passwords, which do change.
    const auto textOf = [](const std::optional<RedisUrl> &url) { return url ? url->text() + url->user : ""; };
    if (textOf(running.redis.url) != textOf(wanted.redis.url))
        fields.emplace_back("redis.url");
    if (textOf(running.redis.regionalUrl) != textOf(wanted.redis.regionalUrl))
        fields.emplace_back("redis.regionalUrl");
    for (const char *path : {"redis.sentinelUser", "redis.caFile", "redis.timeout", "redis.prefix",
                             "stateFolder", "workers", "maxKeys", "maxCalendarKeys", "recording.file",
                             "recording.keepRecent", "recording.maxRecentBytes"}) {
        const auto valueIn = [path](const Settings &settings) {
            const Node *found = settings.document.findPath(path);
            return found ? found->text : "";
        };
        if (valueIn(running) != valueIn(wanted))
            fields.emplace_back(path);
    }
    return fields;
}

} // namespace headgate
