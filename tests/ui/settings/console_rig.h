// A workspace with a real gateway behind it, and ways to use widgets by name.
#pragma once

#include "core/config/policy/presets.h"
#include "core/config/settings/settings.h"
#include "core/manage/runtime/local_control.h"
#include "tests/harness/fake_upstream.h"
#include "tests/support/manual_clock.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/testing.h"
#include "ui/model/workspace.h"

#include <QAbstractButton>
#include <QLabel>
#include <QLineEdit>

namespace headgate {

struct ConsoleRig {
    ConsoleRig()
    {
        api.serve();
        Node settings = emptySettings();
        settings.set("listen", Node::ofText("127.0.0.1:0"));
        workspace.gateway().setSettings(settings);
        workspace.policy().open(must(loadPreset("starter")).document);
    }

    [[nodiscard]] bool isServing()
    {
        return workspace.gateway().status().state == GatewayStatus::State::Serving;
    }

    ScratchFolder folder;
    FakeUpstream api;
    ManualClock clock;
    LocalControl control{clock};
    Workspace workspace{control, QString::fromStdString(folder.path("state"))};
};

template <typename Widget = QWidget>
Widget &named(const QWidget &window, const char *name)
{
    auto *found = window.findChild<Widget *>(name);
    if (!found)
        throw std::runtime_error("there is no widget named " + std::string(name));
    return *found;
}

template <typename Widget = QWidget>
Widget &named(const QWidget &window, const QString &name)
{
    return named<Widget>(window, qPrintable(name));
}

inline void press(const QWidget &window, const QString &name)
{
    auto &button = named<QAbstractButton>(window, name);
    if (!button.isVisible())
        throw std::runtime_error(name.toStdString() + " is not on show");
    QTest::keyClick(&button, Qt::Key_Space);
}

/// In one edit, so that no half-typed address is ever tried.
inline void paste(const QWidget &window, const QString &name, const std::string &text)
{
    auto &field = named<QLineEdit>(window, name);
    field.selectAll();
    field.insert(QString::fromStdString(text));
}

/// The names of the widget that has the focus, and of those that Tab then leads to.
inline std::string tabStops(const QWidget &window, int count)
{
    QStringList names;
    for (; count > 0; --count) {
        names += window.focusWidget()->objectName();
        QTest::keyClick(window.focusWidget(), Qt::Key_Tab);
    }
    return names.join(' ').toStdString();
}

/// All that the labels on show in `window` say.
inline QString wordsIn(const QWidget &window)
{
    QStringList words;
    for (const QLabel *label : window.findChildren<QLabel *>()) {
        if (label->isVisible())
            words += label->text();
    }
    return words.join('\n');
}

} // namespace headgate

/// Waits until a label in `widget` says `part`.
#define AWAIT_WORDS(widget, part)                                                                            \
    QTRY_VERIFY2_WITH_TIMEOUT(wordsIn(widget).contains(part), qPrintable(wordsIn(widget)), 30'000)
