// The choice of language, with the translations that are compiled in.
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"
#include "ui/theme/language.h"
#include "ui/widgets/forms/inputs.h"

#include <QDialogButtonBox>
#include <QMenu>
#include <QMessageBox>
#include <QPushButton>

using namespace headgate;

namespace {

const char *const english = "&File|Limit claim|Cancel|1,234";
const char *const german = "&Datei|Limit-Claim|Abbrechen|1.234";

/// A text of the console, one of a shape, one of Qt, and a number.
QString sample()
{
    const QDialogButtonBox buttons(QDialogButtonBox::Cancel);
    return QStringList{QCoreApplication::translate("headgate::MainWindow", "&File"), captionOf("limitClaim"),
                       buttons.button(QDialogButtonBox::Cancel)->text().remove('&'), QLocale().toString(1234)}
        .join('|');
}

/// Opens with that system language, chooses from the menu, and returns what the operator is told.
QString choose(const QString &folder, const QString &code)
{
    const Language language(folder, QLocale("en_US"));
    QWidget window;
    QMenu menu(&window);
    Language::addMenuTo(menu);
    menu.findChild<QAction *>("language:" + code)->trigger();
    return window.findChild<QMessageBox *>()->text();
}

QString sampleAtStart(const QString &folder, const QString &system)
{
    const Language language(folder, QLocale(system));
    return sample();
}

} // namespace

class LanguageTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void withoutAChoiceTheSystemDecidesAndEnglishIsTheFallback()
    {
        const ScratchFolder scratch;
        const QString folder = QString::fromStdString(scratch.path("state"));
        QCOMPARE(sampleAtStart(folder, "de_DE"), german);
        QCOMPARE(sampleAtStart(folder, "en_US"), english);
        QCOMPARE(sampleAtStart(folder, "ja_JP"), english);
    }

    void aChoiceWinsOverTheSystemAtTheNextStart()
    {
        const ScratchFolder scratch;
        const QString folder = QString::fromStdString(scratch.path("state"));
        QVERIFY(choose(folder, "de").contains("next opened"));
        QCOMPARE(sampleAtStart(folder, "en_US"), german);
        choose(folder, "en");
        QCOMPARE(sampleAtStart(folder, "de_DE"), english);
        choose(folder, "system");
        QCOMPARE(sampleAtStart(folder, "de_DE"), german);
    }

    void anUnknownChoiceIsPassedOver()
    {
        const ScratchFolder scratch;
        scratch.write("preferences.ini", "[General]\nlanguage=xx\n");
        QCOMPARE(sampleAtStart(QString::fromStdString(scratch.path("")), "de_DE"), german);
    }

    void aChoiceThatCannotBeSavedSaysSo()
    {
        const ScratchFolder scratch;
        QVERIFY(
            choose(QString::fromStdString(scratch.write("a file", "")), "de").contains("cannot be saved"));
    }
};

QTEST_MAIN(LanguageTest)
#include "language_test.moc"
