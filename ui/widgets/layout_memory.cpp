#include "ui/widgets/layout_memory.h"

#include <QHeaderView>
#include <QSettings>
#include <QSplitter>

namespace headgate {
namespace {

template <typename Visit>
void forEachPart(const QWidget &window, Visit visit)
{
    const auto visitNamed = [&visit](const auto &parts) {
        for (auto *part : parts) {
            if (!part->objectName().isEmpty())
                visit("layout/" + part->objectName(), *part);
        }
    };
    visitNamed(window.findChildren<QSplitter *>());
    visitNamed(window.findChildren<QHeaderView *>());
}

} // namespace

void saveLayout(const QWidget &window, QSettings &preferences)
{
    preferences.setValue("layout/window", window.saveGeometry());
    forEachPart(window, [&](const QString &key, const auto &part) {
        if (part.testAttribute(Qt::WA_WState_Created))
            preferences.setValue(key, part.saveState());
    });
}

void restoreLayout(QWidget &window, const QSettings &preferences)
{
    window.restoreGeometry(preferences.value("layout/window").toByteArray());
    forEachPart(window, [&](const QString &key, auto &part) {
        part.restoreState(preferences.value(key).toByteArray());
    });
}

} // namespace headgate
