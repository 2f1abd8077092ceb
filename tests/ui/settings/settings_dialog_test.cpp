#include "core/base/text.h"
#include "core/config/document/syntax.h"
#include "core/config/settings/settings_shape.h"
#include "core/config/storage/files.h"
#include "core/manage/settings_checks/settings_check.h"
#include "tests/harness/certificates.h"
#include "tests/ui/settings/console_rig.h"
#include "ui/model/settings_store.h"
#include "ui/settings/overwrite_question.h"
#include "ui/settings/settings_dialog.h"

#include <QSignalSpy>

namespace headgate {
namespace {

struct Editing : ConsoleRig {
    Editing()
    {
        Node settings = workspace.gateway().settings();
        settings.set("upstreams", Node::ofMap({{"default", Node::ofText(api.url())}}));
        workspace.gateway().setSettings(settings);
    }

    SettingsDialog &open(std::string_view section)
    {
        dialog = std::make_unique<SettingsDialog>(workspace, localSettingsChecker());
        dialog->show();
        dialog->showSection(section);
        return *dialog;
    }

    std::unique_ptr<SettingsDialog> dialog;
};

struct Storing {
    Storing()
    {
        askBeforeOverwriting(store, window);
        window.show();
    }

    void saveWithWorkers(Node settings)
    {
        settings.set("workers", Node::ofInteger(3));
        store.save(settings);
    }

    ScratchFolder folder;
    std::string path = folder.path("settings.yaml");
    SettingsStore store{QString::fromStdString(path)};
    QWidget window;
};

} // namespace

class SettingsDialogTest : public QObject {
    Q_OBJECT

private Q_SLOTS:
    void hasAPlaceForEveryFieldAndChangesNothingUnasked()
    {
        Editing editing;
        const Node before = editing.workspace.gateway().settings();
        SettingsDialog &dialog = editing.open("listen");
        const QSignalSpy applied(&dialog, &SettingsDialog::applied);
        for (const Field &field : settingsShape().fields) {
            const QString name = QString::fromStdString(field.name);
            QVERIFY2(name == "$schema" || name == "version" || dialog.findChild<QWidget *>(name + ":error"),
                     field.name.c_str());
        }
        QVERIFY(!dialog.findChild<QWidget *>("timeouts:test"));
        press(dialog, "ok");
        QVERIFY(!dialog.isVisible() && applied.isEmpty() && editing.workspace.gateway().settings() == before);
    }

    void showsAMistakeBesideItsFieldAndAppliesOnceItIsMended()
    {
        Editing editing;
        SettingsDialog &dialog = editing.open("timeouts");
        const QSignalSpy applied(&dialog, &SettingsDialog::applied);
        paste(dialog, "timeouts/connect", "soon");
        dialog.showSection("workers");
        paste(dialog, "workers", "2");
        press(dialog, "ok");
        QVERIFY(named(dialog, "timeouts/connect:error").isVisible());
        QVERIFY(!editing.workspace.gateway().settings().find("workers"));
        paste(dialog, "timeouts/connect", "3");
        press(dialog, "ok");
        QCOMPARE(applied.size(), 1);
        COMPARE_TEXT(editing.workspace.gateway().settings()["timeouts"]["connect"].text, "3s");
        COMPARE_TEXT(editing.workspace.gateway().settings()["workers"].text, "2");
    }

    void testsWhatIsTypedAndCancelKeepsNothing()
    {
        Editing editing;
        FakeUpstream dead;
        dead.refuseConnections();
        SettingsDialog &dialog = editing.open("upstreams");
        press(dialog, "upstreams:test");
        AWAIT_WORDS(dialog, "status 200");
        paste(dialog, "upstreams/default", dead.url());
        QVERIFY(!wordsIn(dialog).contains("status 200"));
        press(dialog, "upstreams:test");
        AWAIT_WORDS(dialog, "Nothing is listening");

        dialog.showSection("trustedProxies");
        paste(dialog, "testPeer", "<b>x</b>");
        named(dialog, "testPeer").setFocus();
        QTest::keyClick(&named(dialog, "testPeer"), Qt::Key_Return);
        AWAIT_WORDS(dialog, "<b>x</b>");
        for (const QLabel *label : named(dialog, "trustedProxies:findings").findChildren<QLabel *>())
            QVERIFY(label->text().isEmpty() || label->textFormat() == Qt::PlainText);
        press(dialog, "cancel");
        COMPARE_TEXT(editing.workspace.gateway().settings()["upstreams"]["default"].text, editing.api.url());
    }

    void tabsThroughAPageInOrderAfterItGrows()
    {
        Editing editing;
        SettingsDialog &dialog = editing.open("listen");
        QVERIFY(QTest::qWaitForWindowActive(&dialog));
        press(dialog, "listen/0:detailed");
        named(dialog, "sections").setFocus();
        COMPARE_TEXT(tabStops(dialog, 14),
                     "sections listen/0/address listen/0/certificateFile listen/0/keyFile "
                     "listen/0/otherCertificates:add listen/0/proxyProtocol listen/0/http2 "
                     "listen/0/compressMessages listen/0/decides "
                     "listen/0:detailed listen/0:remove listen:add listen:test ok");
    }

    void takesNoSecretInPlaceOfItsPath()
    {
        Editing editing;
        SettingsDialog &dialog = editing.open("jwt");
        paste(dialog, "jwt/secretFile", "hunter2");
        press(dialog, "ok");
        AWAIT_WORDS(dialog, "There is no such file");
        paste(dialog, "jwt/secretFile", editing.folder.write("secret", "hunter2"));
        paste(dialog, "testToken", "not-a-token");
        press(dialog, "jwt:test");
        AWAIT_WORDS(dialog, "not a well-formed JWT");
        QVERIFY(!wordsIn(dialog).contains("not-a-token"));
    }

    void putsTlsInForceAndKeepsConnections()
    {
        Editing editing;
        CertificateAuthority authority;
        const Certificate own = authority.issue("DNS:api.test");
        editing.workspace.start();
        QTRY_VERIFY(editing.isServing());
        Wire open =
            Wire::to(must(UpstreamUrl::parse(editing.workspace.gateway().status().urls[0])).endpoint.port);
        const Node before = editing.workspace.gateway().settings();
        SettingsDialog &dialog = editing.open("listen");
        press(dialog, "listen/0:detailed");
        paste(dialog, "listen/0/certificateFile", own.file);
        press(dialog, "ok");
        AWAIT_WORDS(dialog, "Nothing was changed: " + QString::fromStdString(own.file));
        QVERIFY(editing.workspace.gateway().settings() == before);

        paste(dialog, "listen/0/keyFile", own.keyFile);
        press(dialog, "listen:test");
        AWAIT_WORDS(dialog, "api.test fits its key");
        press(dialog, "ok");

        QTRY_VERIFY_WITH_TIMEOUT(
            editing.isServing() && editing.workspace.gateway().status().urls[0].starts_with("https"), 30'000);
        QTRY_VERIFY(!dialog.isVisible());
        QCOMPARE(open.ask(httpRequest("GET /")).status, 200);
        Wire client =
            Wire::to(must(UpstreamUrl::parse(editing.workspace.gateway().status().urls[0])).endpoint.port);
        QVERIFY(client.startClientTls(authority.file(), "api.test"));
        QCOMPARE(client.ask(httpRequest("GET /")).status, 200);
    }

    void makesAGroupFromAListOfUrls()
    {
        Editing editing;
        SettingsDialog &dialog = editing.open("upstreams");
        paste(dialog, "upstreams/default", editing.api.url() + ", unix:/nowhere/api.sock");
        press(dialog, "upstreams/default:detailed");
        QTRY_VERIFY(dialog.findChild<QLineEdit *>("upstreams/default/hashBy"));
        paste(dialog, "upstreams/default/hashBy", "path");
        press(dialog, "upstreams:test");
        AWAIT_WORDS(dialog, "It answered GET / with status 200");
        AWAIT_WORDS(dialog, "No such file or directory.");
        press(dialog, "ok");
        QTRY_VERIFY(!dialog.isVisible());
        const UpstreamSettings saved =
            must(readSettings(editing.workspace.gateway().settings())).upstreams.at(0);
        COMPARE_TEXT(saved.text(), editing.api.url() + ", unix:/nowhere/api.sock");
        QVERIFY(hasSource(saved.hashBy, KeyPart::Source::Path));
    }

    void offersARestartOnlyForWhatNeedsOne()
    {
        Editing editing;
        editing.workspace.start();
        QTRY_VERIFY(editing.isServing());
        SettingsDialog &dialog = editing.open("workers");
        paste(dialog, "workers", "3");
        press(dialog, "ok");
        AWAIT_WORDS(dialog, "only when the gateway starts: workers.");
        QTRY_COMPARE(editing.workspace.gateway().status().restartNeeded.size(), 1U);
        press(dialog, "restartNow");
        QTRY_VERIFY_WITH_TIMEOUT(
            editing.isServing() && editing.workspace.gateway().status().restartNeeded.empty(), 30'000);
    }

    void savingKeepsEnvironmentVariables()
    {
        qputenv("HG_REDIS", "redis://:hunter2@127.0.0.1:6379");
        Storing storing;
        storing.folder.write("settings.yaml",
                             "version: 1\nredis:\n  url: ${HG_REDIS}\nmaxKeys: ${HG_UNSET:-}\n");
        storing.saveWithWorkers(must(storing.store.load()));
        COMPARE_TEXT(must(readFile(storing.path)),
                     "version: 1\nredis:\n  url: ${HG_REDIS}\nmaxKeys: ${HG_UNSET:-}\nworkers: 3\n");

        storing.folder.write("settings.yaml",
                             "version: 1\ntrustedProxies: ['${HG_UNSET:-}', '${HG_UNSET:-10.0.0.1}']\n");
        Node settings = must(storing.store.load());
        settings.find("trustedProxies")->children.push_back(Node::ofText("10.0.0.2"));
        storing.store.save(settings);
        COMPARE_TEXT(joined(must(loadDocument(storing.path))["trustedProxies"].texts(), " "),
                     "${HG_UNSET:-10.0.0.1} 10.0.0.2 ${HG_UNSET:-}");
    }

    void savesAFileThatLoadsAgainAndKeepsRelativePaths()
    {
        Storing storing;
        QVERIFY(must(storing.store.load()) == emptySettings());
        storing.folder.write("settings.yaml",
                             "version: 1\njwt: {secretFile: keys/secret, issuer: 'https://a/#b'}\n");
        storing.saveWithWorkers(must(storing.store.load()));
        QCOMPARE(must(loadSettings(storing.path)).workers.value_or(0), 3);
        VERIFY_HOLDS(must(readFile(storing.path)), "keys/secret");
        QVERIFY(must(readFile(storing.path)).find(storing.folder.path("keys")) == std::string::npos);
    }

    void savingKeepsCommentsAndSpellings()
    {
        Storing storing;
        const std::string text = "# Ours\nversion: 1\nworkers:  9 # cores\ntimeouts: {drain: 5}\n";
        storing.folder.write("settings.yaml", text);
        storing.saveWithWorkers(must(storing.store.load()));
        COMPARE_TEXT(must(readFile(storing.path)),
                     "# Ours\nversion: 1\nworkers:  3 # cores\ntimeouts: {drain: 5}\n");
    }

    void asksBeforeSavingLosesAnything_data()
    {
        QTest::addColumn<QString>("loaded");
        QTest::addColumn<QString>("later");
        QTest::addColumn<QString>("warning");
        const QString rare = "version: 1 # ours\nlisten: [address: '127.0.0.1:80']";
        QTest::newRow("a rare form") << rare << rare << "cannot be edited in place";
        QTest::newRow("changed") << "version: 1"
                                 << "version: 1\nworkers: 9"
                                 << "was changed outside";
        QTest::newRow("damaged") << "version: ["
                                 << "version: ["
                                 << "is damaged";
    }

    void asksBeforeSavingLosesAnything()
    {
        QFETCH(QString, loaded);
        QFETCH(QString, later);
        QFETCH(QString, warning);
        Storing storing;
        storing.folder.write("settings.yaml", loaded.toStdString());
        VERIFY_HOLDS(errorText(storing.store.load()), warning == "is damaged" ? "settings.yaml:1:" : "ok");
        storing.folder.write("settings.yaml", later.toStdString());
        storing.saveWithWorkers(emptySettings());
        AWAIT_WORDS(storing.window, warning);
        COMPARE_TEXT(must(readFile(storing.path)), later.toStdString());
        press(storing.window, "overwrite");
        COMPARE_TEXT(must(readFile(storing.path + ".bak")), later.toStdString());
        QCOMPARE(must(loadSettings(storing.path)).workers.value_or(0), 3);
    }

    void reportsASaveThatFails()
    {
        const ScratchFolder folder;
        SettingsStore store(QString::fromStdString(folder.write("file", "") + "/settings.json"));
        const QSignalSpy failed(&store, &SettingsStore::failed);
        store.save(emptySettings());
        QCOMPARE(failed.size(), 1);
    }
};

} // namespace headgate

QTEST_MAIN(headgate::SettingsDialogTest)
#include "settings_dialog_test.moc"
