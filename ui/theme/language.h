// The language of the console, which is chosen once for the whole process. Owned by the GUI thread.
#pragma once

#include <QLocale>
#include <QSettings>
#include <QTranslator>

class QMenu;

namespace headgate {

class Language final : public QObject {
    Q_OBJECT

public:
    /// Puts the choice that is stored in `stateFolder` into effect. Make it before any window.
    explicit Language(const QString &stateFolder, const QLocale &system = QLocale::system());
    ~Language() override;

    /// Adds a submenu of the choices, if the application has a `Language`.
    static void addMenuTo(QMenu &menu);

private:
    void choose(const QString &code, QWidget *window);

    QSettings m_preferences;
    QTranslator m_ownTexts;
    QTranslator m_qtTexts;
};

} // namespace headgate
