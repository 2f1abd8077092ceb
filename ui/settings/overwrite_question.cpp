#include "ui/settings/overwrite_question.h"

#include "core/config/storage/backup.h"
#include "ui/model/settings_store.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>

namespace headgate {

void askBeforeOverwriting(SettingsStore &store, QWidget &window)
{
    QObject::connect(
        &store, &SettingsStore::wouldLose, &window,
        [&store, &window](const QString &loss, const Node &settings) {
            auto *box =
                new QMessageBox(QMessageBox::Warning, SettingsStore::tr("Save Settings"), loss, {}, &window);
            box->setObjectName("overwriteSettings");
            box->setAttribute(Qt::WA_DeleteOnClose);
            box->setTextFormat(Qt::PlainText);
            box->setInformativeText(
                SettingsStore::tr("If you overwrite it, a copy stays as %1. If you keep it, the new settings "
                                  "last until the console closes.")
                    .arg(QFileInfo(QString::fromStdString(backupPathOf(store.path()))).fileName()));
            QPushButton *overwrite =
                box->addButton(SettingsStore::tr("&Overwrite"), QMessageBox::DestructiveRole);
            overwrite->setObjectName("overwrite");
            box->setDefaultButton(
                box->addButton(SettingsStore::tr("&Keep the File"), QMessageBox::RejectRole));
            QObject::connect(overwrite, &QPushButton::clicked, &store,
                             [&store, settings] { store.overwrite(settings); });
            box->open();
        });
}

} // namespace headgate
