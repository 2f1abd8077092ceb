// What the operator is working on: the settings, the policy file and the gateway's state. Owned by the GUI
// thread.
#pragma once

#include "core/control/control.h"

#include <QSettings>

namespace headgate {

class Workspace final : public QObject {
    Q_OBJECT

public:
    /// What the console stores goes under `stateFolder`, which is made if need be.
    Workspace(Control &control, QString stateFolder);

    [[nodiscard]] const QString &stateFolder() const { return m_stateFolder; }
    [[nodiscard]] QSettings &preferences() { return m_preferences; }
    [[nodiscard]] Control &control() const { return m_control; }
    [[nodiscard]] const GatewayStatus &status() const { return m_status; }
    [[nodiscard]] const Node &settings() const { return m_settings; }
    [[nodiscard]] const Node &policy() const { return m_policy; }
    /// Empty if the policy came from no file.
    [[nodiscard]] const QString &policyPath() const { return m_policyPath; }
    [[nodiscard]] bool hasUnsavedChanges() const { return m_policy != m_savedPolicy; }

    /// They take effect at the next start.
    void setSettings(Node settings);
    /// Takes a valid policy as the one that is saved, before the gateway starts.
    void openPolicy(Node policy, QString path = {});

    void start();
    void stopThen(const std::function<void()> &afterwards);

    // Each of these takes effect at once, or emits `failed` and changes nothing.
    void editPolicy(const Node &policy);
    void importPolicy(const QString &path);
    void reloadPolicy();
    /// In JSON or YAML, by the name's extension. False if it could not be saved.
    bool exportPolicy(const QString &path);

Q_SIGNALS:
    void statusChanged();
    void settingsChanged();
    void policyChanged();
    void failed(const QString &message);
    /// Something went well, so an earlier failure is no longer news.
    void succeeded();

private:
    void apply(const Node &policy, const QString &source, const std::function<void()> &onApplied);

    Control &m_control;
    QString m_stateFolder;
    QSettings m_preferences;
    GatewayStatus m_status;
    Node m_settings;
    Node m_policy;
    Node m_savedPolicy;
    QString m_policyPath;
};

} // namespace headgate
