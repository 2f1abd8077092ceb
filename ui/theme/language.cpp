#include "ui/theme/language.h"

#include "ui/model/preferences.h"

#include <QActionGroup>
#include <QCoreApplication>
#include <QFile>
#include <QLibraryInfo>
#include <QMenu>
#include <QMessageBox>

namespace headgate {
namespace {

const char *const preference = "language";

QString catalogOf(const QString &code)
{
    return ":/translations/headgate_" + code + ".qm";
}

/// The first that the console speaks. QTranslator's own search would pass over English, which has no file.
QString firstSpoken(const QStringList &wishes)
{
    for (const QString &wish : wishes) {
        if (QString code = wish.section('-', 0, 0); code == "en" || QFile::exists(catalogOf(code)))
            return code;
    }
    return "en";
}

} // namespace

Language::Language(const QString &stateFolder, const QLocale &system)
    : QObject(QCoreApplication::instance()),
      m_preferences(stateFolder + "/preferences.ini", QSettings::IniFormat)
{
    const QString chosen = m_preferences.value(preference).toString();
    const QString code = firstSpoken(QStringList{chosen} + system.uiLanguages());
    // Numbers and dates stay the system's, unless the operator chose another language than that.
    const bool departs = code == chosen && QLocale(code).language() != system.language();
    QLocale::setDefault(departs ? QLocale(code) : system);
    if (m_ownTexts.load(catalogOf(code)))
        QCoreApplication::installTranslator(&m_ownTexts);
    if (m_qtTexts.load("qtbase_" + code, QLibraryInfo::path(QLibraryInfo::TranslationsPath)))
        QCoreApplication::installTranslator(&m_qtTexts);
}

Language::~Language()
{
    QLocale::setDefault(QLocale::system());
}

void Language::addMenuTo(QMenu &menu)
{
    auto *language = QCoreApplication::instance()->findChild<Language *>();
    if (!language)
        return;
    QMenu *choices = menu.addMenu(tr("L&anguage"));
    auto *group = new QActionGroup(choices);
    // Each is named in its own words, for someone who cannot read the current one.
    const std::vector<std::pair<QString, QString>> names{
        {"system", tr("&System Language")}, {"en", "&English"}, {"de", "&Deutsch (maschinell übersetzt)"}};
    for (const auto &[code, name] : names) {
        QAction *action = choices->addAction(
            name, language, [language, code = code, &menu] { language->choose(code, menu.parentWidget()); });
        group->addAction(action)->setObjectName("language:" + code);
        action->setCheckable(true);
        action->setChecked(code == language->m_preferences.value(preference, "system").toString());
    }
}

void Language::choose(const QString &code, QWidget *window)
{
    const Status marked = markVersion(m_preferences);
    m_preferences.setValue(preference, code);
    m_preferences.sync();
    // A new window would mean a new gateway, and clients would lose their connections.
    auto *note = new QMessageBox(QMessageBox::Information, tr("Language"),
                                 m_preferences.status() == QSettings::NoError
                                     ? tr("The language changes when Headgate is next opened.")
                                     : tr("The choice cannot be saved in %1.").arg(m_preferences.fileName()),
                                 QMessageBox::Ok, window);
    if (!marked)
        note->setInformativeText(QString::fromStdString(marked.error().text()));
    note->setTextFormat(Qt::PlainText);
    note->setAttribute(Qt::WA_DeleteOnClose);
    note->open();
}

} // namespace headgate
