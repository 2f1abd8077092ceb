#include "ui/model/preferences.h"

#include "core/config/document/format_version.h"
#include "core/config/document/state_file.h"

#include <QSettings>

namespace headgate {

Status markVersion(QSettings &preferences)
{
    constexpr int version = 1;
    Status outcome = success;
    if (const int stated = preferences.value("version").toInt(); stated > version) {
        outcome = setAside(preferences.fileName().toStdString(), {newerFormatMessage(stated, version)});
        preferences.sync();
    }
    preferences.setValue("version", version);
    return outcome;
}

} // namespace headgate
