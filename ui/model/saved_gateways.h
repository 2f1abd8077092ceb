// The gateways that the console has been attached to, the latest first. A token is never among what is kept.
#pragma once

#include <QString>

#include <vector>

class QSettings;

namespace headgate {

struct SavedGateway {
    QString url;
    QString tokenFile;
    QString caFile;
};

[[nodiscard]] std::vector<SavedGateway> savedGateways(QSettings &preferences);
void saveGateway(QSettings &preferences, const SavedGateway &gateway);
void forgetGateway(QSettings &preferences, const QString &url);

} // namespace headgate
