#include "ui/model/saved_gateways.h"

#include <QSettings>

namespace headgate {
namespace {

const char *const listKey = "gateways";
constexpr int maxSaved = 20;

void write(QSettings &preferences, const std::vector<SavedGateway> &gateways)
{
    preferences.remove(listKey);
    preferences.beginWriteArray(listKey, std::min<int>(maxSaved, static_cast<int>(gateways.size())));
    for (int i = 0; i < std::ssize(gateways) && i < maxSaved; ++i) {
        preferences.setArrayIndex(i);
        preferences.setValue("url", gateways[i].url);
        preferences.setValue("tokenFile", gateways[i].tokenFile);
        preferences.setValue("caFile", gateways[i].caFile);
    }
    preferences.endArray();
}

std::vector<SavedGateway> allBut(QSettings &preferences, const QString &url)
{
    std::vector<SavedGateway> gateways = savedGateways(preferences);
    std::erase_if(gateways, [&url](const SavedGateway &gateway) { return gateway.url == url; });
    return gateways;
}

} // namespace

std::vector<SavedGateway> savedGateways(QSettings &preferences)
{
    const auto text = [&preferences](const char *key) { return preferences.value(key).toString(); };
    // Before there is a list, the file may name the one gateway that was attached last.
    if (!preferences.contains(listKey + QString("/size")) && !text("attachUrl").isEmpty())
        return {{text("attachUrl"), text("attachTokenFile"), text("attachCaFile")}};
    std::vector<SavedGateway> gateways;
    const int count = preferences.beginReadArray(listKey);
    for (int i = 0; i < std::min(count, maxSaved); ++i) {
        preferences.setArrayIndex(i);
        gateways.push_back({text("url"), text("tokenFile"), text("caFile")});
    }
    preferences.endArray();
    return gateways;
}

void saveGateway(QSettings &preferences, const SavedGateway &gateway)
{
    std::vector<SavedGateway> gateways = allBut(preferences, gateway.url);
    gateways.insert(gateways.begin(), gateway);
    write(preferences, gateways);
}

void forgetGateway(QSettings &preferences, const QString &url)
{
    write(preferences, allBut(preferences, url));
}

} // namespace headgate
